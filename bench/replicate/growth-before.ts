// The chance of growth beside that of the earlier release's `renewal`, on the same calls.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Day, dayToText, isoDay } from '../../src/data/days';
import type { Series } from '../../src/data/series';
import { type GrowthCall, growthCall, scoreGrowth } from '../../src/evaluation/growth';
import { deadlineAfter } from '../../src/evaluation/weekly-forecast';
import { createNodePool } from '../../src/node/pool';
import { mirrorPath } from '../../src/testing/shared-data';
import { builtRelease, type FitJson, fitWith, RELEASE } from '../release';
import { type Cell, percent, printHeading, printTable } from '../report';
import { callsAt, firstPublished, originsOf, statesOf } from './growth';

/** That release takes a quarter of a minute for each date. */
const DAYS_APART = 21;

const INPUTS: Record<string, string[]> = {
  influenza: ['--file', mirrorPath('late-reports/flu-admissions-versions.csv'), '--disease', 'influenza'],
  'covid-19': ['--source', 'cdc-covid'],
};

/** Its answers never change, so they are kept beside it. */
function earlierAnswers(disease: string, deadline: Day): Omit<FitJson['regions'][number], 'series'>[] {
  const [folder, asOf] = [builtRelease(), dayToText(deadline, true)];
  const path = join(folder, `growth-${disease}-${asOf}.json`);
  if (!existsSync(path)) {
    const { regions } = fitWith(folder, [...INPUTS[disease], '--model', 'renewal', '--as-of', asOf]);
    writeFileSync(path, JSON.stringify(regions.map((region) => ({ ...region, series: undefined }))));
  }
  return JSON.parse(readFileSync(path, 'utf8'));
}

function earlierCall(disease: string, series: Series, origin: Day): GrowthCall | undefined {
  const answer = earlierAnswers(disease, deadlineAfter(origin, series)).find(
    ({ region }) => region === series.region,
  );
  return answer && isoDay(answer.to) === origin
    ? growthCall(series, origin, answer.growthProbability, answer.trend)
    : undefined;
}

function row(name: string, pairs: GrowthCall[][]): Cell[] {
  const [before, now] = [0, 1].map((side) => scoreGrowth(pairs.map((pair) => pair[side])).brier);
  return [name, pairs.length, before, now, percent(1 - now / before)];
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  const byDisease = new Map<string, GrowthCall[][]>();
  try {
    for (const { dataset, dates } of await firstPublished()) {
      const { disease } = dataset;
      const calls = await callsAt(pool, dataset, originsOf(dates, DAYS_APART));
      const pairs = calls.flatMap((call) => {
        const series = statesOf(dataset).find(({ region }) => region === call.region) as Series;
        const earlier = earlierCall(disease, series, call.origin);
        return earlier ? [[earlier, call]] : [];
      });
      byDisease.set(disease, [...(byDisease.get(disease) ?? []), ...pairs]);
    }
  } finally {
    pool.close();
  }
  printHeading(`Brier scores of Automatic, and of \`renewal\` in ${RELEASE}, every ${DAYS_APART} days`);
  printTable(
    ['Disease', 'Calls', 'That release', 'Now', 'Lower by'],
    [
      ...[...byDisease].map(([disease, pairs]) => row(disease, pairs)),
      row('both', [...byDisease.values()].flat()),
    ],
  );
}
