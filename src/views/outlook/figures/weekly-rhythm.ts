import { range } from 'd3-array';
import { type FanBand, mapBand } from '../../../charts/time/layers';
import { weekday } from '../../../data/days';
import { mean, median } from '../../../stats/summary';

/** A smaller swing is as likely to be sampling noise, and does not show on a chart. */
const NOTICEABLE = 0.04;

/**
 * How far each day of the week stands above the average of the week around it, from Sunday to
 * Saturday. Undefined where there is no rhythm to speak of.
 */
export function weeklyRhythm({ start, step, median: values }: FanBand): number[] | undefined {
  if (step !== 1) return undefined;
  const ratios: number[][] = range(7).map(() => []);
  // Small counts are too coarse to show a rhythm.
  const logs = Float64Array.from(values).map((value) => (value >= 5 ? Math.log(value) : Number.NaN));
  for (let i = 3; i < logs.length - 3; i++) {
    // Against the geometric mean, so that steady growth does not pass for a rhythm.
    let weekTotal = 0;
    for (let day = i - 3; day <= i + 3; day++) weekTotal += logs[day];
    if (Number.isFinite(weekTotal)) ratios[weekday(start + i)].push(Math.exp(logs[i] - weekTotal / 7));
  }
  if (ratios.some(({ length }) => length < 2)) return undefined;
  const typical = ratios.map(median);
  const average = mean(typical);
  const factors = typical.map((ratio) => ratio / average);
  return factors.some((factor) => Math.abs(factor - 1) > NOTICEABLE) ? factors : undefined;
}

/** The band for an average day of the week. */
export function evenedOut<Band extends FanBand>(band: Band): Band {
  const factors = weeklyRhythm(band);
  if (!factors) return band;
  return mapBand(band, (values) =>
    Float64Array.from(values).map((value, i) => value / factors[weekday(band.start + i)]),
  );
}
