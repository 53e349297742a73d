import { range } from 'd3-array';
import { type FanBand, mapBand } from '../../../charts/time/layers';
import { weekday } from '../../../data/days';
import { weekAround, weekdayEffect } from '../../../observation/weekday-effect';
import { mean } from '../../../stats/summary';

/** A smaller swing is as likely to be sampling noise, and does not show on a chart. */
const NOTICEABLE = 0.04;
/** Growth leaks a little of the rhythm into the weekly mean. Each pass takes out most of what is left. */
const PASSES = 15;
/** Smaller daily counts are too coarse to show a rhythm. */
export const FEWEST_FOR_RHYTHM = 5;

/**
 * How far each day of the week stands above the average of the week around it, from Sunday to
 * Saturday. Undefined where there is no rhythm to speak of.
 */
export function weeklyRhythm({ start, step, median: values }: FanBand): number[] | undefined {
  if (step !== 1) return undefined;
  const counts = Float64Array.from(values).map((value) => (value >= FEWEST_FOR_RHYTHM ? value : Number.NaN));
  if (counts.filter((_, day) => weekAround(counts, day) > 0).length < 14) return undefined;
  const last = counts.length - 1;
  let factors = range(7).map(() => 1);
  for (let pass = 0; pass < PASSES; pass++) {
    const evened = counts.map((count, day) => count / factors[weekday(start + day)]);
    for (let day = last; day > last - 7; day--)
      factors[weekday(start + day)] *= weekdayEffect(evened, day, Infinity, 0);
    const average = mean(factors);
    factors = factors.map((factor) => factor / average);
  }
  return factors.some((factor) => Math.abs(factor - 1) > NOTICEABLE) ? factors : undefined;
}

/** The band for an average day of the week. Its days before index `from` have no rhythm, as before a corrected projection. */
export function evenedOut<Band extends FanBand>(band: Band, from = 0): Band {
  const factors = weeklyRhythm({
    ...band,
    start: band.start + from,
    median: Float64Array.from(band.median).subarray(from),
  });
  if (!factors) return band;
  return mapBand(band, (values) =>
    Float64Array.from(values).map((value, i) =>
      i < from ? value : value / factors[weekday(band.start + i)],
    ),
  );
}
