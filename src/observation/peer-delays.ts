import { knownAlone } from '../data/as-of';
import type { Day } from '../data/days';
import { type Dataset, peersOf, type Series } from '../data/series';
import { type PooledDelays, poolDelays } from './late/learn';
import { asCounts, casesPerUnit } from './scale';

/** By group and dates: a map asks for the same pool once for each region, and a backtest for each week's. */
const pools = new WeakMap<Series[], Map<string, PooledDelays | undefined>>();
const MOST_POOLS = 150;

function* versioned(group: readonly Series[], asOf: Day, publishedBy: Day): Generator<Series> {
  for (const series of group) {
    if (!series.revisions) continue;
    const known = knownAlone(series, asOf, publishedBy);
    yield asCounts(known, casesPerUnit(known));
  }
}

/** What a region's group showed of late reports as of a day. */
export function peerDelays(
  dataset: Dataset,
  series: Series,
  asOf: Day,
  publishedBy: Day,
): PooledDelays | undefined {
  if (!series.revisions) return undefined;
  const [group, key] = [peersOf(dataset, series), `${asOf} ${publishedBy}`];
  const known = pools.get(group) ?? new Map<string, PooledDelays | undefined>();
  pools.set(group, known);
  if (known.size > MOST_POOLS) known.clear();
  if (!known.has(key)) known.set(key, poolDelays(versioned(group, asOf, publishedBy)));
  return known.get(key);
}
