import type { Disease } from '../../data/diseases';
import type { Measure } from '../../data/measures';
import { alignedWith, otherNamed } from '../../data/other-measures';
import type { Series } from '../../data/series';
import { Refusal } from '../contract';

const FIT = {
  /** Of the growth of the two over two weeks. Above the upper end, one is the other in another unit. */
  correlation: [0.6, 0.995],
  fewestWeeks: 10,
  regions: 20,
  weeks: 150,
};

function fortnightGrowth(values: Float64Array, step: number): number[] {
  const periods = 7 / step;
  const length = Math.min(FIT.weeks, Math.floor(values.length / periods));
  const weeks = Array.from({ length }, (_, back) =>
    values
      .subarray(values.length - (back + 1) * periods, values.length - back * periods)
      .reduce((sum, value) => sum + value),
  );
  const floor = 0.02 * Math.max(...weeks.filter(Number.isFinite));
  return weeks.map((total, back) => Math.log((total + floor) / (weeks[back + 2] + floor)));
}

/** Between the other measure's growth and the modelled one's `lead` weeks later. */
function correlationsWith(regions: Series[], name: string, leads: number[]): number[] {
  const pairs = regions.slice(0, FIT.regions).flatMap((series) => {
    const other = series.others.find(({ measure }) => measure.name === name);
    return other
      ? [[series.values, alignedWith(series, other)].map((values) => fortnightGrowth(values, series.step))]
      : [];
  });
  return leads.map((lead) => {
    let [count, both, first, second] = [0, 0, 0, 0];
    for (const [own, other] of pairs) {
      own.forEach((x, back) => {
        const y = other[back + lead];
        if (Number.isFinite(x + y))
          [count, both, first, second] = [count + 1, both + x * y, first + x * x, second + y * y];
      });
    }
    return count >= FIT.fewestWeeks * pairs.length ? both / Math.sqrt(first * second) : Number.NaN;
  });
}

/** The measure that the user or the source names, else one of the same disease that moves with this one, and no later. */
export function chooseIndicator(regions: Series[], disease: Disease, asked = ''): string | undefined {
  const measures = new Map<string, Measure>(
    regions.flatMap(({ others }) => others.map(({ measure }) => [measure.name, measure])),
  );
  if (asked === 'none') return undefined;
  if (measures.has(asked)) return asked;
  if (asked) throw new Refusal(`These data have no second measure named “${asked}”.`);
  const named = [...measures.values()].find(({ role }) => role === 'indicator');
  if (named) return named.name;
  const hasVersions = (name: string): boolean =>
    regions.some((series) => otherNamed(series, name)?.revisions);
  const fitting = [...measures.values()].flatMap(
    ({ name, role, breakdown, kind, datedByEvent, disease: own = disease }) => {
      // One that is still filling in, unseen, would foretell a fall.
      if (datedByEvent && !hasVersions(name)) return [];
      if (role || breakdown || kind === 'stock' || own !== disease) return [];
      const [behind, together, ahead] = correlationsWith(regions, name, [-1, 0, 1]);
      const best = Math.max(together, ahead);
      return best > FIT.correlation[0] && together < FIT.correlation[1] && ahead > behind - 0.03
        ? [{ name, best }]
        : [];
    },
  );
  return fitting.sort((a, b) => b.best - a.best)[0]?.name;
}
