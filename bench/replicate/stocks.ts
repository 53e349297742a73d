// Automatic on one place's daily hospital occupancy at a time.
import type { Day } from '../../src/data/days';
import { valueOn } from '../../src/data/series';
import { covers, hubQuantiles, quantileAt } from '../../src/evaluation/scores';
import { mean } from '../../src/stats/summary';
import { importShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';
import { fitAll } from './fits';
import { sampleOf } from './sample';

const SAMPLE = { days: 300, before: 14, after: 28, patients: 10 };
const DAYS_AHEAD = [1, 7, 28];

const COLUMNS: Record<string, [file: string, column: string]> = {
  'Belgium, in hospital': ['COVID19BE_HOSP.csv', 'TOTAL_IN'],
  'Belgium, intensive care': ['COVID19BE_HOSP.csv', 'TOTAL_IN_ICU'],
  'France, in hospital': ['donnees-hospitalieres-covid19-2020-11-03-19h00.csv', 'hosp'],
  'France, intensive care': ['donnees-hospitalieres-covid19-2020-11-03-19h00.csv', 'rea'],
  'Italy, in hospital': ['dpc-covid19-ita-regioni.csv', 'totale_ospedalizzati'],
  'Italy, intensive care': ['dpc-covid19-ita-regioni.csv', 'terapia_intensiva'],
};

const miss = (guess: number, outcome: number): number => Math.abs(Math.log1p(guess) - Math.log1p(outcome));

async function cellsOf(file: string, column: string): Promise<Cell[]> {
  const whole = await importShared(`agencies/${file}`, { 'count-column': column });
  const sample = sampleOf(whole, SAMPLE, (series, day) => valueOn(series, day) >= SAMPLE.patients);
  const outcomes = await fitAll(
    sample.map(({ series, day }) => ({
      ...{ dataset: { ...whole, regions: [series] }, region: series.region, model: 'auto', asOf: day },
      windows: DAYS_AHEAD.map((ahead): [Day, Day] => [day + ahead, day + ahead]),
    })),
  );
  return DAYS_AHEAD.flatMap((ahead, window) => {
    const scored = outcomes.flatMap((result, k) => {
      const { series, day } = sample[k];
      const outcome = valueOn(series, day + ahead);
      if (result.status === 'refused' || !(outcome >= 0)) return [];
      const quantiles = hubQuantiles(result.totals[window]);
      const held = Number(covers(quantiles, 95, outcome));
      return {
        ours: miss(quantileAt(quantiles, 0.5), outcome),
        flat: miss(valueOn(series, day), outcome),
        held,
      };
    });
    const [ours, flat, held] = (['ours', 'flat', 'held'] as const).map((key) =>
      mean(scored.map((each) => each[key])),
    );
    return [ours / flat, percent(held)];
  });
}

export async function run(): Promise<void> {
  const rows: Cell[][] = [];
  for (const [name, source] of Object.entries(COLUMNS)) rows.push([name, ...(await cellsOf(...source))]);
  printHeading(`Automatic on one place’s patients, on ${SAMPLE.days} days of each file`);
  printTable(
    ['Patients', ...DAYS_AHEAD.flatMap((ahead) => [`Day ${ahead}: error against no change`, 'In 95% range'])],
    rows,
  );
}
