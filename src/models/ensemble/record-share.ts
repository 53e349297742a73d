// A share of visits or tests has never gone far beyond its place's record, though the log scale would let it.
import type { Observed } from '../../observation/observe';

/** With so many weeks of reports, growth slows to a `power` once it passes both the `record` and the `median` so many times. */
const BEND = { weeks: 45, record: 1.25, median: 1.5, power: 0.3 };

/** The highest week so far, in cases. Infinite for counts and rates, whose records fall whenever reporting grows. */
export function recordShare({ series: { measure, step }, counts }: Observed): number {
  if (measure.kind !== 'share') return Infinity;
  const known = counts.filter(Number.isFinite);
  if (known.length * step < 7 * BEND.weeks) return Infinity;
  return (7 / step) * known.reduce((most, count) => Math.max(most, count)) || Infinity;
}

export function bent(total: number, record: number, median: number): number {
  const knee = Math.max(BEND.record * record, BEND.median * median);
  return total > knee ? knee * (total / knee) ** BEND.power : total;
}
