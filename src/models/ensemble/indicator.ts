import { weekEnding } from '../../data/days';
import { CASES } from '../../data/measures';
import { alignedWith, seriesFor } from '../../data/other-measures';
import { dayAt, indexAt, lastDay, type Series, totalBetween } from '../../data/series';
import { asCounts } from '../../observation/scale';
import { clamp } from '../../stats/special';
import type { GroupTrack } from './group-track';
import type { Issued } from './issued';

const INDICATOR = {
  /** An indicator is taken to rest on this many times the counts, which sets how noisy it is thought to be. */
  size: 2.5,
  /** The share that the counts make up of what they have lately fallen behind it, over this many weeks. */
  catchUp: 0.4,
  catchUpWeeks: 3,
};

/**
 * A feed that breaks sends zeros, or next to them. Against what the week's count suggests, a gap begins below the
 * first ratio, if that count is large enough to tell, and ends at the second.
 */
const BROKEN = { begins: 0.15, cases: 10, ends: 0.4 };

/** `perCase` is the indicator's usual value for each of the series' cases. */
function withoutBrokenWeeks(indicator: Series, series: Series, perCase: number): Series {
  // Daily reports pause by habit, and the reading of them allows for that.
  if (series.step === 1) return indicator;
  let isBroken = false;
  const values = indicator.values.map((value, i) => {
    const count = series.values[indexAt(series, dayAt(indicator, i))];
    const ratio = value / (perCase * count);
    isBroken = isBroken ? !(ratio >= BROKEN.ends) : count >= BROKEN.cases && ratio < BROKEN.begins;
    return isBroken ? Number.NaN : value;
  });
  return { ...indicator, values };
}

/** A last week is still filling in if it holds under this share of what its own course suggests, and lost this much against the counts. */
const SHORT = { share: 0.75, againstCounts: 0.9 };

/** Another column of the user's file may be slower than the counts, and would then foretell a fall. */
function withoutShortEnd(indicator: Series, series: Series): Series {
  const { values, step } = indicator;
  const growthOf = (each: Series, back: number): number => {
    const [last, before] = [0, 7].map((days) =>
      totalBetween(each, ...weekEnding(lastDay(indicator) - 7 * back - days)),
    );
    return last / before;
  };
  const growth = growthOf(indicator, 0);
  const isShort =
    growth < Math.min(1, SHORT.share * growthOf(indicator, 1), SHORT.againstCounts * growthOf(series, 0));
  return isShort ? { ...indicator, values: values.slice().fill(Number.NaN, -7 / step) } : indicator;
}

/** A region's indicator on the scale of counts. It is empty if there is none, or it shares no week with them. */
export function indicatorSeries(series: Series, name: string): Series {
  const indicator = series.others.find(({ measure }) => measure.name === name);
  const none = { ...series, values: new Float64Array(0), revisions: undefined };
  if (!indicator) return none;
  let [counted, indicated] = [0, 0];
  alignedWith(series, indicator).forEach((value, i) => {
    if (!(series.values[i] >= 0 && value > 0)) return;
    counted += series.values[i];
    indicated += value;
  });
  const factor = (INDICATOR.size * counted) / indicated;
  if (!(factor > 0)) return none;
  const sound = withoutBrokenWeeks(seriesFor(series, indicator), series, indicated / counted);
  // The hubs' own indicator is a share, and so complete from the start.
  const whole =
    indicator.measure.kind === 'count' && !indicator.revisions ? withoutShortEnd(sound, series) : sound;
  return asCounts({ ...whole, measure: { ...CASES, name } }, factor);
}

/** Fills in each region's growth if it follows the forecast of its indicator, whose group stands at the same week. NaN without one. */
export function indicatedGrowth(
  group: GroupTrack,
  leader: GroupTrack,
  { start, median }: Issued,
  growth: Float64Array,
): Float64Array {
  const { catchUp, catchUpWeeks } = INDICATOR;
  for (let i = 0; i < growth.length; i++) {
    const behind = leader.regions[i].riseOver(catchUpWeeks) - group.regions[i].riseOver(catchUpWeeks);
    growth[i] = median[i] - start[i] + catchUp * (clamp(behind, -1, 1) || 0);
  }
  return growth;
}
