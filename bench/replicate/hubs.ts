// Automatic's scores, from the same pool and backtest that the page and the CLI use.
import Papa from 'papaparse';
import { type Day, isoDay, weekEnding } from '../../src/data/days';
import { type Dataset, findRegion, type Series, totalBetween } from '../../src/data/series';
import type { ScoredWeek } from '../../src/evaluation/backtest';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { sum } from '../../src/stats/summary';
import { fluAsPublished } from '../../src/testing/seasons';
import { loadShared, referenceText } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';
import { backtest, coverageCells, type Period, within } from './backtests';

interface HubScore {
  reference_date: string;
  location: string;
  horizon: string;
  ensemble_wis: string;
  baseline_wis: string;
}

interface Hub {
  load(): Promise<Dataset>;
  file: string;
  periods: Period[];
}

const FLU_PERIODS: Period[] = [
  ['Influenza 2023–24', '2023-08-01', '2024-07-31'],
  ['Influenza 2024–25', '2024-08-01', '2025-07-31'],
  ['Influenza, both', '2023-08-01', '2025-07-31'],
];

async function fluWithoutVisits(): Promise<Dataset> {
  const dataset = await fluAsPublished();
  return { ...dataset, regions: dataset.regions.map((series) => ({ ...series, others: [] })) };
}

const HUBS: Hub[] = [
  { load: fluAsPublished, file: 'flu-hub-scores.csv', periods: FLU_PERIODS },
  {
    load: fluWithoutVisits,
    file: 'flu-hub-scores.csv',
    periods: [['Influenza, both, without visits', '2023-08-01', '2025-07-31']],
  },
  {
    load: () => loadShared('cdc-rsv'),
    file: 'rsv-hub-scores.csv',
    periods: [['RSV 2025–26', '2025-08-01', '2026-07-31']],
  },
  {
    load: () => loadShared('cdc-covid'),
    file: 'covid-hub-scores.csv',
    periods: [
      ['COVID-19, November 2024 to June 2025', '2024-11-01', '2025-06-30'],
      ['COVID-19, July 2025 to August 2026', '2025-07-01', '2026-08-31'],
      ['COVID-19, all', '2024-11-01', '2026-08-31'],
    ],
  },
];

/** Hospitals no longer had to report from May 2024, and some states fell to zero at once. */
const isUnreported = (day: Day): boolean => day >= isoDay('2024-05-01') && day <= isoDay('2024-05-31');

/** A rise is a week of 20 or more that is half as high again as the last one seen. */
function isRise(series: Series, origin: Day, { observed }: ScoredWeek): boolean {
  return observed >= 20 && observed > 1.5 * totalBetween(series, ...weekEnding(origin));
}

async function hubRows(pool: Pool, { load, file, periods }: Hub): Promise<Cell[][]> {
  const dataset = await load();
  const { data } = Papa.parse<HubScore>(referenceText(file), {
    header: true,
    skipEmptyLines: true,
  });
  const names = new Map(dataset.regions.map(({ code, region }) => [code, region]));
  const originOf = (row: HubScore): Day => isoDay(row.reference_date) - 7;
  const scores = new Map(
    data.map((row) => [`${originOf(row)} ${Number(row.horizon) + 1} ${names.get(row.location)}`, row]),
  );
  const states = dataset.regions.filter(({ level }) => level === 'state');
  const forecasts = await backtest(pool, dataset, states, [...new Set(data.map(originOf))]);
  return periods.map((period) => {
    const pairs = forecasts
      .filter((forecast) => within(period, forecast))
      .flatMap(({ origin, region, weeks }) =>
        weeks.flatMap((week) => {
          const hub = scores.get(`${origin} ${week.weeksAhead} ${region}`);
          return hub
            ? [
                {
                  week,
                  hub,
                  day: origin + 7 * week.weeksAhead,
                  rises: isRise(findRegion(dataset, region) as Series, origin, week),
                },
              ]
            : [];
        }),
      );
    const weeks = pairs.map(({ week }) => week);
    const baseline = sum(pairs.map(({ hub }) => Number(hub.baseline_wis)));
    const [ours, theirs] = [
      sum(weeks.map(({ wis }) => wis)),
      sum(pairs.map(({ hub }) => Number(hub.ensemble_wis))),
    ];
    const listed = data.filter(
      (row) => row.reference_date >= period[1] && row.reference_date <= period[2],
    ).length;
    return [
      ...[period[0], `${pairs.length} of ${listed}`, ours / baseline, theirs / baseline, ours / theirs],
      ...coverageCells(weeks),
      coverageCells(pairs.flatMap(({ week, rises }) => (rises ? week : [])))[1],
      coverageCells(weeks.filter(({ observed }) => observed === 0))[1],
      coverageCells(
        pairs.flatMap(({ week, day }) => (week.observed === 0 && !isUnreported(day) ? week : [])),
      )[1],
      sum(weeks.map(({ baselineWis }) => baselineWis)) / baseline,
    ];
  });
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  try {
    const rows: Cell[][] = [];
    for (const hub of HUBS) rows.push(...(await hubRows(pool, hub)));
    printHeading(
      'Automatic against the CDC hubs, on the data as first published (WIS relative to the hub’s baseline)',
    );
    printTable(
      [
        'Period',
        'Rows',
        'Curvecast',
        'Hub ensemble',
        'Ratio',
        'In 50%',
        'In 95%',
        'In a rise',
        'Zero weeks',
        'Those, without May 2024',
        'Our baseline',
      ],
      rows,
    );
  } finally {
    pool.close();
  }
}
