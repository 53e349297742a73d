import { knownAlone } from '../data/as-of';
import type { Day } from '../data/days';
import type { Disease } from '../data/diseases';
import { type Dataset, findRegion, firstCaseIn, peersOf, type Series } from '../data/series';
import type { Situation } from '../models/contract';

/** The part of a request that says which reports are meant. */
export interface ReportsRequest {
  dataset: Dataset;
  region: string;
  from?: Day;
  /** By default the last day of the data, in their latest version. */
  asOf?: Day;
  /** For a source that keeps past versions: use those published by this day. By default `asOf`. */
  publishedBy?: Day;
  disease?: Disease;
}

/** Cutting a series takes time, so it is done only if a model asks. */
export function situationOf({
  dataset,
  region,
  from,
  disease,
  asOf = Infinity,
  publishedBy = asOf,
}: ReportsRequest): Situation {
  const whole = findRegion(dataset, region) as Series;
  const known = (series: Series): Series => knownAlone(series, asOf, publishedBy);
  const peers: Series[] = [];
  const group = peersOf(dataset, whole);
  let consulted = 0;
  return {
    from,
    disease: disease ?? whole.disease ?? dataset.disease,
    dated: dataset.dated,
    get series() {
      return known(whole);
    },
    peers(most) {
      while (peers.length < most && consulted < group.length) {
        const peer = known(group[consulted++]);
        if (firstCaseIn(peer) >= 0) peers.push(peer);
      }
      return peers.slice(0, most);
    },
  };
}
