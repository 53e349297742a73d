import { crossValidatedSpline } from '../../stats/spline';
import { mean } from '../../stats/summary';
import type { Velocities } from './region-chain';

/** Growth of less than this many cases a day is the spline ringing over a flat total. */
const LEAST_GROWTH = 0.01;
/** The least standard deviation of log velocity around its line. */
const LEAST_SCATTER = 0.02;
/** A spline with fewer degrees of freedom is as good as straight. */
const STRAIGHT_DF = 2.5;

/** The velocity is the slope of a smoothing spline through the log of the running total. */
export function velocitiesOf(totals: Float64Array): Omit<Velocities, 'daysBefore'> {
  const logTotals = totals.map(Math.log);
  const { slopes, df } = crossValidatedSpline(logTotals);
  const logVelocity = slopes.map((slope, i) =>
    slope * totals[i] > LEAST_GROWTH ? Math.log(slope) : Number.NaN,
  );
  // A straight spline has the same slope every day, which would pass for certainty. The unsmoothed steps know better.
  const steps = logTotals.subarray(1).map((logTotal, i) => Math.log(logTotal - logTotals[i]));
  const least = Math.max(LEAST_SCATTER ** 2, df < STRAIGHT_DF ? scatterAroundLine(steps) : 0);
  return { logVelocity, addedScatter: Math.max(0, least - scatterAroundLine(logVelocity)) };
}

/** The mean squared residual of the finite values. */
function scatterAroundLine(values: Float64Array): number {
  const days = values.map((_, i) => i).filter((i) => Number.isFinite(values[i]));
  if (days.length < 3) return 0;
  const [middle, level] = [mean(days), mean(days.map((day) => values[day]))];
  const slope =
    mean(days.map((day) => (day - middle) * (values[day] - level))) /
    mean(days.map((day) => (day - middle) ** 2));
  return mean(days.map((day) => (values[day] - level - slope * (day - middle)) ** 2));
}
