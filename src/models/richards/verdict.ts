import { mean, median, sum } from '../../stats/summary';
import { shareReached } from './curve';
import type { DrawnCurve } from './draw';
import { clearlyAbove, stillAdds } from './levels';
import type { Wave } from './wave';

/** Why no date is given: in a word or two, in a phrase, and in full. */
export const DOUBTS = {
  'several-waves': {
    label: 'Several waves',
    brief: 'The reports span more than one wave',
    notice:
      'These reports span several waves, and one curve cannot tell when they level off or at what total. Move the start of the wave to the last low point.',
  },
  'before-peak': {
    label: 'Too early',
    brief: 'The reports show no clear peak yet',
    notice:
      'This wave has not clearly passed its peak. Until it has, the reports cannot tell when it levels off or at what total.',
  },
  'no-rise': {
    label: 'No clear wave',
    brief: 'The reports show no rise to a peak',
    notice:
      'These reports show no rise to a peak, so they cannot tell when a wave levels off or at what total.',
  },
  stalled: {
    label: 'Fall has stalled',
    brief: 'Counts are staying above the curve',
    notice:
      'The fall in counts has stalled, so the curve cannot tell when this wave levels off or at what total.',
  },
  'poor-fit': {
    label: 'Poor fit',
    brief: 'Counts do not follow one rise and fall',
    notice:
      'The counts are too far from one smooth rise and fall for the curve to tell when this wave levels off or at what total.',
  },
} as const;

export type Verdict = 'levels-off' | keyof typeof DOUBTS;

/** How sure the fit must be that the peak is past. */
const PAST_PEAK = 0.95;
/** Beyond this coefficient of variation, the counts hardly follow the curve. */
const MOST_SCATTER = 0.9;
const RECENT_DAYS = 14;

/** Whether the data identify the flat time. Both the smoothed counts and the posterior must agree that they do. */
export function verdictOf(wave: Wave, curves: readonly DrawnCurve[], cumulative: boolean): Verdict {
  const { waves, hasRisen, hasFallen, hasStalled } = wave.pattern;
  if (waves > 1) return 'several-waves';
  if (!hasRisen) return 'no-rise';
  const now = wave.to - wave.origin;
  if (!hasFallen || mean(curves.map(({ lag }) => Number(lag < now))) < PAST_PEAK) return 'before-peak';
  if (hasStalled || outrunsCurve(wave, curves)) return 'stalled';
  if (!cumulative && median(curves.map(({ noise }) => noise)) > MOST_SCATTER) return 'poor-fit';
  return 'levels-off';
}

/** Whether the last two weeks had more than twice what the curve gives them. */
function outrunsCurve({ blocks, totalBefore, totalNow }: Wave, curves: readonly DrawnCurve[]): boolean {
  const since = blocks[blocks.length - 1].until - RECENT_DAYS;
  const recent = blocks.filter(({ until }) => until > since);
  const expected = curves.map(
    (curve) =>
      curve.size *
      sum(recent.map(({ after, until }) => shareReached(curve, until) - shareReached(curve, after))),
  );
  const reported = sum(recent.map(({ count }) => count));
  const weeks = sum(recent.map(({ after, until }) => until - after)) / 7;
  return clearlyAbove(reported, median(expected), 2) && stillAdds(reported / weeks, totalNow - totalBefore);
}
