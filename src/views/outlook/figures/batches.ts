import type { Series } from '../../../data/series';
import { periodsOf, readReports, spreadOver } from '../../../observation/reports';

const RECENT_DAYS = 84;

/** Each report spread evenly over the days that it covers. */
export function spreadBatches(series: Series): Series {
  const values = series.values.slice();
  for (const report of readReports(series)) spreadOver(values, report, report.count);
  return { ...series, values };
}

/** Whether a daily series has lately come in batches, whose spikes would flatten all else on a chart. */
export function comesInBatches(series: Series): boolean {
  if (series.step !== 1) return false;
  const values = series.values.slice(-RECENT_DAYS);
  const silentDays = readReports({ ...series, values }).reduce(
    (days, report) => days + periodsOf(report) - 1,
    0,
  );
  return silentDays > values.length / 3;
}
