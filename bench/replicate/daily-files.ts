// Automatic on one place's daily counts at a time, as a department would bring them.
import { weekEnding } from '../../src/data/days';
import { type Dataset, type Series, totalBetween } from '../../src/data/series';
import type { FitResult } from '../../src/engine/result';
import { growthCall, scoreGrowth } from '../../src/evaluation/growth';
import { covers, hubQuantiles } from '../../src/evaluation/scores';
import { mean } from '../../src/stats/summary';
import { importShared, loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';
import { fitAll } from './fits';
import { sampleOf } from './sample';

/** Days are drawn at random from those with eight weeks before them, four after, and so many cases in two weeks. */
const SAMPLE = { days: 500, before: 56, after: 28, cases: 40 };

const FILES: Record<string, () => Promise<Dataset>> = {
  'Belgium, admissions': () => importShared('agencies/COVID19BE_HOSP.csv'),
  'France, admissions': () =>
    importShared('agencies/donnees-hospitalieres-nouveaux-covid19-2020-11-03-19h00.csv'),
  Japan: () => importShared('agencies/newly_confirmed_cases_daily.csv'),
  Malaysia: () => importShared('agencies/cases_state.csv'),
  'Countries to 2023': () => importShared('as-saved/jhu-global-2023.xlsx'),
  'Belgium, cases': () => importShared('agencies/COVID19BE_CASES_AGESEX.csv'),
  Canada: () => importShared('agencies/covid19-download.csv', { 'count-column': 'numtoday' }),
  'US states and counties, 2020': () => loadShared('jhu-us'),
};

/** Whether the next three weeks went the other way from the last three. Undefined without a trend or an outcome. */
function wentOtherWay(series: Series, { to, trend, growthProbability }: FitResult): boolean | undefined {
  const change = totalBetween(series, to + 1, to + 21) - totalBetween(series, to - 20, to);
  return trend === 'unclear' || !change ? undefined : change > 0 !== growthProbability > 0.5;
}

async function cellsOf(whole: Dataset): Promise<Cell[]> {
  const sample = sampleOf(
    whole,
    SAMPLE,
    (series, day) => totalBetween(series, day - 13, day) >= SAMPLE.cases,
  );
  const outcomes = await fitAll(
    sample.map(({ series, day }) => ({
      ...{ dataset: { ...whole, regions: [series] }, region: series.region, model: 'auto', asOf: day },
      windows: [weekEnding(day + SAMPLE.after)],
    })),
  );
  const fits = outcomes.flatMap((result, k) =>
    result.status === 'reliable' ? [{ ...sample[k], result }] : [],
  );
  const { brier, firm, firmWrong } = scoreGrowth(
    fits.flatMap(
      ({ series, result }) => growthCall(series, result.to, result.growthProbability, result.trend) ?? [],
    ),
  );
  const held = fits.flatMap(({ series, day, result }) => {
    const outcome = totalBetween(series, ...weekEnding(day + SAMPLE.after));
    return outcome >= 0 ? Number(covers(hubQuantiles(result.totals[0]), 95, outcome)) : [];
  });
  const reversed = fits.flatMap(({ series, result }) => wentOtherWay(series, result) ?? []).map(Number);
  return [sample.length - fits.length, brier, ...[firm, firmWrong, mean(reversed), mean(held)].map(percent)];
}

export async function run(): Promise<void> {
  const rows: Cell[][] = [];
  for (const [name, load] of Object.entries(FILES)) rows.push([name, ...(await cellsOf(await load()))]);
  printHeading(`Automatic on one place’s daily counts, as revised, on ${SAMPLE.days} days of each file`);
  printTable(
    [
      'File',
      'No answer',
      'Brier',
      'Firm',
      'Of those, wrong',
      'Any trend, wrong over three weeks',
      'Fourth week in 95% range',
    ],
    rows,
  );
}
