// A holiday must not pass for a fall. Each place is a file of its own.
import { range } from 'd3-array';
import { knownAsOf } from '../../src/data/as-of';
import { type Day, isoDay, onOrAfter, SUNDAY, weekEnding } from '../../src/data/days';
import { withMeasure } from '../../src/data/other-measures';
import {
  type Dataset,
  type Holidays,
  type ReadingChoices,
  type Series,
  totalBetween,
} from '../../src/data/series';
import { growthCall } from '../../src/evaluation/growth';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { easter } from '../../src/observation/closures';
import { islamicDays, lunarNewYear } from '../../src/observation/moon';
import { observe } from '../../src/observation/observe';
import { mean } from '../../src/stats/summary';
import { daysBetween, weeklySums } from '../../src/testing/late-reports';
import { importShared, loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';
import { fitAll } from './fits';
import { statesOf } from './growth';

type Case = [series: Series, asOf: Day];

const FEWEST = 50;

async function cells(source: Dataset, cases: Case[], reading?: ReadingChoices): Promise<Cell[]> {
  const outcomes = await fitAll(
    cases.map(([series, asOf]) => ({
      ...{ dataset: { ...source, regions: [series] }, region: series.region },
      ...{ model: DEFAULT_MODEL, asOf, reading },
    })),
  );
  const calls = outcomes.flatMap((result, k) => {
    if (result.status === 'refused') return [];
    const [[series], { to, growthProbability, trend, nextWeek }] = [cases[k], result];
    const call = growthCall(series, to, growthProbability, trend);
    const came = totalBetween(series, ...weekEnding(to + 7));
    return call ? [{ ...call, held: came >= nextWeek.q025 && came <= nextWeek.q975 }] : [];
  });
  const wrong = (label: string): string => {
    const said = calls.filter(({ trend }) => trend === label);
    return `${said.filter(({ grew }) => grew).length} of ${said.length}`;
  };
  const held = percent(mean(calls.map((call) => Number(call.held))));
  return [calls.length, wrong('declining'), wrong('likely declining'), held];
}

async function rows(name: string, source: Dataset, all: Case[], holidays?: Holidays): Promise<Cell[][]> {
  const cases = all.filter(([series, asOf]) => totalBetween(series, ...weekEnding(asOf)) >= FEWEST);
  return [
    [name, ...(await cells(source, cases))],
    ...(holidays ? [[`With \`--holidays ${holidays}\``, ...(await cells(source, cases, { holidays }))]] : []),
    ['With `--outliers keep`', ...(await cells(source, cases, { outliers: 'keep' }))],
  ];
}

const pairs = (places: Series[], days: Day[]): Case[] =>
  places.flatMap((series) => days.map((day): Case => [series, day]));

/** Malaysia's states in the week of Eid al-Fitr, and then in that of the Lunar New Year. */
async function lunarRows(): Promise<Cell[][]> {
  const malaysia = await importShared('agencies/cases_state.csv');
  const states = malaysia.regions.map((series) => weeklySums(series, isoDay('2020-02-02')));
  const after = (days: Day[]): Case[] =>
    pairs(
      states,
      days.map((day) => onOrAfter(day + 2, SUNDAY)),
    );
  const eids = range(2020, 2023).flatMap((year) => islamicDays(year, 10, 1));
  return [
    ...(await rows('Malaysia, weekly, after Eid al-Fitr', malaysia, after(eids), 'eid')),
    ...(await rows(
      'After the Lunar New Year',
      malaysia,
      after([2021, 2022].map(lunarNewYear)),
      'lunar-new-year',
    )),
  ];
}

export async function run(): Promise<void> {
  const us = await loadShared('nyt-states');
  const lapses = pairs(statesOf(us), daysBetween('2020-05-15', '2022-12-31', 11)).filter(
    ([series, asOf]) => observe(knownAsOf(series, asOf), { dated: true }).lapse,
  );
  const named = statesOf(us).map((series) => weeklySums(series, isoDay('2020-03-07')));
  const unnamed = named.map((series): Series => ({ ...series, level: 'region', code: undefined }));
  const thanksgiving = ['2020-11-28', '2021-11-27', '2022-11-26'].map(isoDay);
  const before = thanksgiving.map((day) => day - 7);
  const summer = [
    '2020-09-12',
    '2021-06-05',
    '2021-07-10',
    '2021-09-11',
    '2022-06-04',
    '2022-07-09',
    '2022-09-10',
  ];
  const europe = withMeasure(await loadShared('ecdc'), 'ARI consultations') as Dataset;
  const easters = range(2023, 2026).flatMap((year) => [-7, 0, 7].map((days) => easter(year) + days));
  const weeksOf = (date: string): Day[] =>
    range(2022, 2026).map((year) => onOrAfter(isoDay(`${year}-${date}`), SUNDAY));
  const daysOff = ['05-01', '08-15', '11-01'].flatMap(weeksOf);
  printHeading('Automatic around holidays');
  printTable(
    ['Data', 'Fits', 'Wrongly "declining"', 'Wrongly "likely declining"', 'Next week in 95% range'],
    [
      ...(await rows('US states, daily, after a lapse', us, lapses)),
      ...(await rows('Weekly, before Thanksgiving', us, pairs(named, before))),
      ...(await rows('Weekly, after Thanksgiving', us, pairs(named, thanksgiving))),
      ...(await rows('The same, with no place named', us, pairs(unnamed, thanksgiving))),
      ...(await rows('Weekly, after a summer holiday', us, pairs(named, summer.map(isoDay)))),
      ...(await rows('Europe’s ARI, three weeks around Easter', europe, pairs(europe.regions, easters))),
      ...(await rows('After 1 May, 15 August and All Saints', europe, pairs(europe.regions, daysOff))),
      ...(await lunarRows()),
    ],
  );
}
