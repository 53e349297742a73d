// The German nowcast hub's score (Wolffram et al. 2023), and the days of real backlogs.
import { knownAsOf } from '../data/as-of';
import { type Day, formatIsoDay, isoDay } from '../data/days';
import { type Dataset, dayAt, indexAt, type Series, totalBetween, totalsByWeek } from '../data/series';
import { eventualWeek } from '../engine/nowcast';
import { observedAt } from '../evaluation/nowcast';
import { deadlineAfter } from '../evaluation/weekly-forecast';
import { quantileSorted } from '../stats/summary';

const LEVELS = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];

export function daysBetween(first: string, last: string, every = 1): Day[] {
  return Array.from(
    { length: Math.floor((isoDay(last) - isoDay(first)) / every) + 1 },
    (_, k) => isoDay(first) + every * k,
  );
}

/** Of the seven-day sums that end 0 to 28 days before each day. */
export function germanHubScore(
  dataset: Dataset,
  days: readonly Day[],
): { uncorrected: number; relativeWis: number; coverage95: number } {
  const [series] = dataset.regions;
  let [wis, uncorrected, covered, count] = [0, 0, 0, 0];
  for (const asOf of days) {
    const [observed, known] = [observedAt({ dataset, series, asOf, seed: 1 }), knownAsOf(series, asOf)];
    for (let end = asOf - 28; end <= asOf; end++) {
      const draws = eventualWeek(observed, end, 1);
      const quantiles = LEVELS.map((level) => quantileSorted(draws, level));
      const truth = totalBetween(series, end - 6, end);
      for (const [k, level] of LEVELS.entries())
        wis += (2 * (Number(truth < quantiles[k]) - level) * (quantiles[k] - truth)) / LEVELS.length;
      uncorrected += Math.abs(truth - totalBetween(known, end - 6, end));
      covered += Number(quantiles[0] <= truth && truth <= quantiles[6]);
      count++;
    }
  }
  return { uncorrected: uncorrected / count, relativeWis: wis / uncorrected, coverage95: covered / count };
}

/** With hindsight: the days whose report is at least 500, and `times` any other within a week of it. */
export function loneBacklogs(series: Series, first: Day, last: Day, times: number): Day[] {
  const { values } = series;
  return [...values.keys()]
    .slice(Math.max(7, indexAt(series, first)), indexAt(series, last) + 1)
    .filter(
      (i) =>
        values[i] >=
        Math.max(500, times * Math.max(...values.subarray(i - 7, i), ...values.subarray(i + 1, i + 8))),
    )
    .map((i) => dayAt(series, i));
}

/** The file that a department would have exported: one place, from `first` to `last`, as published by then. */
export function exportedOn(series: Series, first: Day, last: Day, header = 'date,admissions'): string {
  const known = knownAsOf(series, last, series.step === 7 ? deadlineAfter(last, series) : last);
  const rows = Array.from(known.values, (value, i) => ({ day: dayAt(known, i), value }))
    .filter(({ day, value }) => day >= first && !Number.isNaN(value))
    .map(({ day, value }) => `${formatIsoDay(day)},${value}`);
  return [header, ...rows].join('\n');
}

/** A daily series as a weekly file of new counts, whose first week ends on `start`. */
export function weeklySums(series: Series, start: Day): Series {
  const values = totalsByWeek(series, start).map((total) => Math.max(0, total || 0));
  return { ...series, step: 7, start, values, fromCumulative: false, others: [] };
}
