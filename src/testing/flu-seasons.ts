import { isoDay } from '../data/days';
import type { Series } from '../data/series';
import { fitNow } from '../engine/fit-now';
import type { FitRequest } from '../engine/request';
import type { FitResult } from '../engine/result';
import { datasetOf, fitted, seriesOf } from './datasets';

const PEAKS = [600, 800, 700];
const weekOf = (week: number, peak: number): number =>
  Math.round(10 + peak * Math.exp(-((((week % 52) - 25) / 5) ** 2)));

/** Three winters of influenza, a quiet autumn, and then these weeks, of which the last ends on `end`. */
export function fluEndingIn(weeks: number[], end: string, rest: Partial<Series> = {}): Series {
  const start = isoDay('2023-08-12');
  const length = (isoDay(end) - start) / 7 + 1 - weeks.length;
  const before = Array.from({ length }, (_, week) =>
    Math.min(weekOf(week, PEAKS[Math.floor(week / 52)] ?? 700), week < 156 ? Infinity : weeks[0]),
  );
  return seriesOf([...before, ...weeks], { step: 7, start, ...rest });
}

export async function fluOutlook(series: Series, rest: Partial<FitRequest> = {}): Promise<FitResult> {
  const dataset = datasetOf([series], { disease: 'influenza' });
  const request = { dataset, region: series.region, model: 'auto', horizon: 28, seed: 1, season: true };
  return fitted(await fitNow({ ...request, ...rest }));
}
