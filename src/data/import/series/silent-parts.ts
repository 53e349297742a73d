// A place whose feed has broken sends zeros. Its own answer allows for that, but in a total they pass for a fall.
import { range, sum } from 'd3-array';
import type { Measured } from '../../measures';
import type { Series } from '../../series';
import { LATE_DAYS, totalOf } from '../../sum-series';

/** Each of so many weeks before the zeros had so many cases, and the place held this share of the total. */
const STEADY = { weeks: 6, cases: 15, share: 0.15 };

type Total = Measured & Pick<Series, 'step'>;

/** The index in the total from which a part has had only zeros, for a week or more, straight after steady weeks. */
function silentFrom(total: Total, part: Series): number | undefined {
  const { values, step } = part;
  const [first, week] = [values.findLastIndex((value) => value > 0) + 1, 7 / step];
  const days = (values.length - first) * step;
  if (days < 7 || days > LATE_DAYS || first < STEADY.weeks * week) return undefined;
  const weeks = range(STEADY.weeks).map((back) =>
    totalOf(values.subarray(first - (back + 1) * week, first - back * week)),
  );
  const at = first + (part.start - total.start) / step;
  const whole = totalOf(total.values.subarray(at - STEADY.weeks * week, at));
  return Math.min(...weeks) >= STEADY.cases && sum(weeks) >= STEADY.share * whole ? at : undefined;
}

/** The total, with those periods marked as incomplete. */
export function withSilentParts<Sum extends Total>(total: Sum, parts: Series[]): Sum {
  const { values, measure, revisions, incomplete = [] } = total;
  // Dates of report show for themselves how late the last days come.
  const starts =
    measure.kind === 'count' && !revisions ? parts.flatMap((part) => silentFrom(total, part) ?? []) : [];
  if (starts.length === 0) return total;
  const from = Math.min(...starts);
  return { ...total, incomplete: [...incomplete.filter((i) => i < from), ...range(from, values.length)] };
}
