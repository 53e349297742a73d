// The flat time points of a season, against the dates on which those shares of its total were in fact reached.
import { type Day, isoDay } from '../../src/data/days';
import { withMeasure } from '../../src/data/other-measures';
import { type Dataset, dayAt, indexAt, type Series } from '../../src/data/series';
import type { SeasonOutlook } from '../../src/engine/season';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { mean, sum } from '../../src/stats/summary';
import { oneSeasonFile } from '../../src/testing/seasons';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';
import { fitAll } from './fits';

const SHARES = [0.75, 0.9, 0.99];
/** Where the data end up to so many weeks before the trough, their last week stands for the rest. */
const LACKING_WEEKS = 8;

const originsOf = (year: number): Day[] =>
  [`${year}-12-10`, `${year + 1}-01-25`, `${year + 1}-03-01`].map(isoDay);

/** Undefined unless the whole wave was reported. */
function dayReached(series: Series, { weeks }: SeasonOutlook, share: number): Day | undefined {
  const last = series.values.length - 1;
  const indices = Array.from(weeks.median, (_, i) => indexAt(series, dayAt(weeks, i)));
  const values = indices.map((index) => series.values[Math.min(index, last)]);
  if (!values.every(Number.isFinite) || indices[indices.length - 1] > last + LACKING_WEEKS) return undefined;
  let left = share * sum(values);
  for (const [i, value] of values.entries()) {
    if (value > 0 && value >= left) return dayAt(weeks, i - 1 + left / value);
    left -= value;
  }
  return undefined;
}

async function cellsOf(dataset: Dataset, years: number[], alone = false): Promise<Cell[]> {
  const asked = years.flatMap((year) =>
    dataset.regions
      .filter(({ code }) => code !== 'US')
      .flatMap((series) =>
        originsOf(year).map((day) => ({ series, year, asOf: dayAt(series, indexAt(series, day)) })),
      ),
  );
  const outcomes = await fitAll(
    asked.map(({ series, year, asOf }) => ({
      ...{ region: series.region, model: DEFAULT_MODEL, asOf, horizon: 0, season: true },
      dataset: alone ? oneSeasonFile(dataset, series, year) : dataset,
    })),
  );
  const scored = SHARES.map((share) =>
    outcomes.flatMap((outcome, k) => {
      const season = outcome.status === 'refused' ? undefined : outcome.season;
      if (typeof season !== 'object' || season.undated) return [];
      const truth = dayReached(asked[k].series, season, share);
      const day = season.flatPoints.find((point) => point.share === share)?.day;
      if (truth === undefined || !day) return [];
      return { off: Math.abs(truth - day.median) / 7, held: Number(truth >= day.q025 && truth <= day.q975) };
    }),
  );
  return [
    scored[0].length,
    ...scored.flatMap((calls) => [
      mean(calls.map(({ off }) => off)),
      percent(mean(calls.map(({ held }) => held))),
    ]),
  ];
}

export async function run(): Promise<void> {
  const [flu, rsv, covid, europe] = await Promise.all(
    ['cdc-flu', 'cdc-rsv', 'cdc-covid', 'ecdc'].map(loadShared),
  );
  const visits = (dataset: Dataset): Dataset => withMeasure(dataset, 'emergency visits') as Dataset;
  const rows = [
    ['Influenza, admissions', ...(await cellsOf(flu, [2022, 2023, 2024]))],
    ['The same, one state and one season', ...(await cellsOf(flu, [2022, 2023, 2024], true))],
    ['Influenza, visits', ...(await cellsOf(visits(flu), [2023, 2024]))],
    ['RSV, admissions', ...(await cellsOf(rsv, [2025]))],
    ['COVID-19, visits', ...(await cellsOf(visits(covid), [2025]))],
    ['Europe, ILI', ...(await cellsOf(withMeasure(europe, 'ILI consultations') as Dataset, [2023, 2024]))],
  ];
  printHeading('Flat time points, forecast in December, January and March');
  printTable(
    ['Data', 'Dated', ...SHARES.flatMap((share) => [`${percent(share)}: weeks off`, 'In 95%'])],
    rows,
  );
}
