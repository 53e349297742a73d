// A department's first file: one place, as first published, with nothing to show how its counts fill in.
import { range, sum } from 'd3-array';
import { type Day, formatIsoDay, isoDay, weekEnding } from '../../src/data/days';
import type { ImportOptions } from '../../src/data/import/options';
import { withMeasure } from '../../src/data/other-measures';
import { type Dataset, lastDay, type ReadingChoices, type Series, totalBetween } from '../../src/data/series';
import type { Trend } from '../../src/engine/trend';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { mean, quantileSorted } from '../../src/stats/summary';
import { imported } from '../../src/testing/import-files';
import { daysBetween, exportedOn } from '../../src/testing/late-reports';
import { fluAsPublished } from '../../src/testing/seasons';
import { importShared, loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';
import { fitAll } from './fits';

/** Each state is exported every third week, and only in weeks of this many admissions. */
const [WEEKS_APART, FEWEST] = [3, 20];

/** In days, over all of the German data. */
const GERMAN_DELAY = 5.4;

interface Export {
  whole: Series;
  day: Day;
  text: string;
}

const weekOf = ({ whole, day }: Omit<Export, 'text'>, weeks: number): number =>
  totalBetween(whole, ...weekEnding(day + 7 * weeks));

function exportsOf(regions: Series[], first: string, days: Day[], header: string): Export[] {
  return regions
    .flatMap((whole, i) => days.filter((_, k) => (i + k) % WEEKS_APART === 0).map((day) => ({ whole, day })))
    .filter((each) => weekOf(each, 0) >= FEWEST && weekOf(each, 1) + weekOf(each, -1) >= 0)
    .map((each) => ({ ...each, text: exportedOn(each.whole, isoDay(first), each.day, header) }))
    .filter(({ text }) => text.includes('\n'));
}

/** Daily rows, added up to the weeks that end on the last. */
function inWeeks({ text, ...rest }: Export): Export {
  const [header, ...days] = text.split('\n').map((line) => line.split(','));
  const weeks = range(days.length % 7, days.length, 7).map(
    (first) => `${days[first + 6][0]},${sum(days.slice(first, first + 7), ([, count]) => Number(count))}`,
  );
  return { ...rest, text: [header.join(), ...weeks].join('\n') };
}

/** Made on the same day, but without its last days. */
function heldBack({ text, day, whole }: Export, days: number): Export {
  return { whole, day: day - days, text: text.split('\n').slice(0, -days).join('\n') };
}

/** Invented shares of a week's deaths that have been registered, latest week first. */
const REGISTERED = [0.25, 0.55, 0.73, 0.84, 0.91, 0.95, 0.97, 0.99];

/** Twenty weeks of real deaths, of which the latest are cut down to these shares. */
function deathsExported(regions: Series[], shares: number[]): Export[] {
  return regions
    .flatMap((whole, i) =>
      daysBetween('2020-08-01', '2022-04-30', 7)
        .filter((_, k) => (i + k) % 13 === 0)
        .map((day) => ({ whole, day })),
    )
    .filter((each) => weekOf(each, 0) >= FEWEST && range(-19, 2).every((week) => weekOf(each, week) >= 0))
    .map((each) => {
      const rows = range(19, -1, -1).map(
        (back) =>
          `${formatIsoDay(each.day - 7 * back)},${Math.round(weekOf(each, -back) * (shares[back] ?? 1))}`,
      );
      return { ...each, text: ['week ending,COVID-19 deaths', ...rows].join('\n') };
    });
}

async function row(
  name: string,
  exports: Export[],
  options: ImportOptions,
  reading?: ReadingChoices,
): Promise<Cell[]> {
  const read = await Promise.all(
    exports.map(async (each) => ({
      ...each,
      dataset: await imported(each.text, { counts: 'new', ...options }),
    })),
  );
  const current = read.filter(({ dataset, day }) => lastDay(dataset.regions[0]) === day);
  const outcomes = await fitAll(
    current.map(({ dataset, day }) => ({
      dataset,
      region: dataset.regions[0].region,
      model: DEFAULT_MODEL,
      reading,
      brief: true,
      windows: [weekEnding(day + 7)],
    })),
  );
  const calls = outcomes.flatMap((outcome, i) => {
    if (outcome.status !== 'reliable') return [];
    const [next, before] = [weekOf(current[i], 1), weekOf(current[i], -1)];
    const [low, high] = [0.025, 0.975].map((level) => quantileSorted(outcome.totals[0], level));
    return [{ ...outcome, grew: next > before, held: next >= low && next <= high }];
  });
  const wrong = (trend: Trend): string => {
    const own = calls.filter((call) => call.trend === trend);
    return `${own.filter(({ grew }) => grew !== (trend === 'growing')).length} of ${own.length}`;
  };
  return [
    name,
    calls.length,
    mean(calls.map(({ growthProbability, grew }) => (growthProbability - Number(grew)) ** 2)),
    wrong('growing'),
    wrong('declining'),
    percent(mean(calls.map(({ held }) => Number(held)))),
  ];
}

export async function run(): Promise<void> {
  const states = ({ regions }: Dataset): Series[] => regions.filter(({ level }) => level === 'state');
  const flu = states(await fluAsPublished());
  const weekly: [name: string, regions: Series[], dates: string[]][] = [
    ['influenza', flu, ['2023-09-01', '2023-10-21', '2024-04-06']],
    ['influenza', flu, ['2024-11-01', '2024-11-23', '2025-04-26']],
    ['RSV', states(await loadShared('cdc-rsv')), ['2025-08-01', '2025-10-04', '2026-04-25']],
    ['COVID-19', states(await loadShared('cdc-covid')), ['2024-11-01', '2024-12-14', '2026-06-20']],
  ];
  const rows: Cell[][] = [];
  for (const [name, regions, [first, from, to]] of weekly) {
    const exports = exportsOf(regions, first, daysBetween(from, to, 7), `date,${name} admissions`);
    for (const latest of ['provisional', 'final'])
      rows.push(await row(`${name} from ${from}, ${latest}`, exports, { 'latest-counts': latest }));
  }
  const { regions: germany } = await importShared('late-reports/germany-admissions.csv');
  for (const dates of ['specimen date', 'date']) {
    const days = daysBetween('2021-08-01', '2022-06-01');
    const daily = exportsOf(germany, '2021-06-01', days, `${dates},COVID-19 admissions`);
    rows.push(await row(`Germany, daily by "${dates}"`, daily, {}));
    rows.push(
      await row(`Germany, weekly by "${dates}"`, daily.map(inWeeks), { 'latest-counts': 'provisional' }),
    );
    if (dates !== 'date') continue;
    const later = daily.map((each) => inWeeks(heldBack(each, 4)));
    rows.push(await row('Germany, daily, with its delay', daily, {}, { reportDelay: GERMAN_DELAY }));
    rows.push(
      await row('Germany, weekly, 4 days on, with its delay', later, {}, { reportDelay: GERMAN_DELAY }),
    );
  }
  const deaths = states(withMeasure(await loadShared('nyt-states'), 'deaths') as Dataset);
  for (const [name, shares] of Object.entries({ 'cut down': REGISTERED, complete: [] }))
    for (const latest of ['provisional', 'final'])
      rows.push(
        await row(`Deaths, ${name}, ${latest}`, deathsExported(deaths, shares), { 'latest-counts': latest }),
      );
  printHeading('One export of one place, as first published');
  printTable(
    ['Data', 'Fits', 'Brier score', 'Wrongly "growing"', 'Wrongly "declining"', 'Next week in 95% range'],
    rows,
  );
}
