// The season's peak, forecast from four weeks before it to two after, against the same place's earlier seasons.
import { pairs, range } from 'd3-array';
import { inBatches } from '../../src/cli/in-batches';
import { type Day, isoDay } from '../../src/data/days';
import { withMeasure } from '../../src/data/other-measures';
import { type Dataset, dayAt, indexAt, type Series } from '../../src/data/series';
import type { Peak } from '../../src/engine/season';
import { deadlineAfter } from '../../src/evaluation/weekly-forecast';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { mean } from '../../src/stats/summary';
import { fluAsPublished, oneSeasonFile } from '../../src/testing/seasons';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';
import { smallAreas } from './backtests';

const LEADS = [4, 3, 2, 1, 0, -1, -2];

interface Seen {
  day: Day;
  size: number;
}

interface Call {
  lead: number;
  truth: Seen;
  earlier: Seen[];
  /** Absent where no week was named. */
  peak?: Peak;
}

function peakIn(series: Series, season: number): Seen | undefined {
  const weeks = Array.from(series.values, (size, i) => ({ day: dayAt(series, i), size })).filter(
    ({ day, size }) => size >= 0 && day >= isoDay(`${season}-08-01`) && day < isoDay(`${season + 1}-07-01`),
  );
  return weeks.length < 26 ? undefined : weeks.reduce((best, week) => (week.size > best.size ? week : best));
}

async function callsIn(
  pool: Pool,
  dataset: Dataset,
  season: number,
  leadsOf: (peak: Day) => number[],
): Promise<Call[]> {
  const asked = dataset.regions.flatMap((series) => {
    const truth = series.code === 'US' ? undefined : peakIn(series, season);
    const earlier = [1, 2, 3].flatMap((back) => {
      const seen = peakIn(series, season - back);
      return seen ? [{ ...seen, day: seen.day + 364 * back }] : [];
    });
    return truth
      ? leadsOf(truth.day).map((lead) => ({ series, lead, truth, earlier, asOf: truth.day - 7 * lead }))
      : [];
  });
  const origins = [...new Set(asked.map(({ asOf }) => asOf))];
  const rounds = await inBatches(origins, pool, (origin, fitter) =>
    Promise.all(
      asked
        .filter(({ asOf }) => asOf === origin)
        .map(async ({ series, asOf, ...call }): Promise<Call> => {
          const dates = { asOf, publishedBy: deadlineAfter(asOf, series), horizon: 0 };
          const outcome = await fitter({
            dataset,
            region: series.region,
            model: DEFAULT_MODEL,
            seed: 1,
            ...dates,
            brief: true,
            season: true,
          });
          const season = outcome.status === 'refused' ? undefined : outcome.season;
          return typeof season === 'object' && !season.undated ? { ...call, peak: season.peak } : call;
        }),
    ),
  );
  return rounds.flat();
}

/** Undoes the rounding of a share on its way through cases. */
const asPublished = (value: number): number => Number(value.toPrecision(5));

function row(name: string, all: Call[]): Cell[] {
  const calls = all.flatMap(({ peak, ...call }) => (peak ? [{ ...call, peak }] : []));
  const compared = calls.filter(({ earlier }) => earlier.length > 0);
  const covered = (of: keyof Seen, range: (peak: Peak) => number[]): string =>
    percent(
      mean(
        calls.map(({ peak, truth }) => Number(truth[of] >= range(peak)[0] && truth[of] <= range(peak)[1])),
      ),
    );
  const errors = (of: keyof Seen, scale: (value: number) => number): number[] => [
    mean(compared.map(({ peak, truth }) => Math.abs(scale(peak[of].median) - scale(truth[of])))),
    mean(
      compared.map(({ earlier, truth }) =>
        Math.abs(mean(earlier.map((seen) => scale(seen[of]))) - scale(truth[of])),
      ),
    ),
  ];
  return [
    ...[
      name,
      `${calls.length} of ${all.length}`,
      covered('day', ({ day }) => [day.first, day.last]),
      covered('size', ({ size }) => [size.q10, size.q90].map(asPublished)),
    ],
    ...errors('day', (day) => day / 7),
    ...errors('size', Math.log),
    mean(calls.map(({ peak }) => peak.chancePast)),
  ];
}

type Season = [name: string, dataset: Dataset, year: number];

const isUpToPeak = ({ lead }: Call): boolean => lead >= 0;

function printAccuracy(rows: Cell[][]): void {
  printTable(
    [
      'Data',
      'Dated',
      'Week in 80%',
      'Size in 80%',
      'Weeks off',
      'Earlier seasons',
      'Log size off',
      'Earlier seasons',
      'Said past',
    ],
    rows,
  );
}

function printReliability(calls: Call[]): void {
  const limits = [0, 0.25, 0.75, 0.95, 1];
  printTable(
    ['Stated', 'Calls', 'Mean stated', 'Had passed'],
    pairs(limits).map(([from, to]) => {
      const own = calls.filter(
        ({ peak }) => peak && peak.chancePast >= from && (peak.chancePast < to || to === 1),
      );
      return [
        `${from} to ${to}`,
        own.length,
        percent(mean(own.map(({ peak }) => peak?.chancePast ?? 0))),
        percent(mean(own.map(({ lead }) => Number(lead <= 0)))),
      ];
    }),
  );
}

async function score(pool: Pool, where: string, seasons: Season[]): Promise<void> {
  const [rows, all, throughout]: [Cell[][], Call[], Call[]] = [[], [], []];
  for (const [name, dataset, season] of seasons) {
    const calls = await callsIn(pool, dataset, season, () => LEADS);
    const first = dayAt(dataset.regions[0], indexAt(dataset.regions[0], isoDay(`${season}-11-30`)));
    throughout.push(
      ...(await callsIn(pool, dataset, season, (peak) => range(9).map((k) => (peak - first) / 7 - 2 * k))),
    );
    rows.push(row(name, calls.filter(isUpToPeak)));
    all.push(...calls);
  }
  printHeading(`The peak in ${where}, from four weeks before it to the week itself`);
  printAccuracy([
    ...rows,
    row('All', all.filter(isUpToPeak)),
    ...LEADS.map((weeks) =>
      row(
        `${weeks} weeks before`,
        all.filter(({ lead }) => lead === weeks),
      ),
    ),
  ]);
  printHeading('The chance that it has passed, every other week from late November to March');
  printReliability(throughout);
}

/** Every other week from October to February, in every other state. No lead is chosen, as a user cannot choose one. */
async function scoreComing(pool: Pool, seasons: Season[]): Promise<void> {
  const [withAll, alone]: Call[][] = [[], []];
  for (const [, dataset, season] of seasons) {
    const first = dayAt(dataset.regions[0], indexAt(dataset.regions[0], isoDay(`${season}-10-25`)));
    const leadsOf = (peak: Day): number[] => range(9).map((k) => (peak - first) / 7 - 2 * k);
    withAll.push(...(await callsIn(pool, dataset, season, leadsOf)));
    for (const state of dataset.regions.filter(({ level }, i) => level === 'state' && i % 2 === 0))
      alone.push(...(await callsIn(pool, oneSeasonFile(dataset, state, season), season, leadsOf)));
  }
  const isComing = ({ peak }: Call): boolean => peak !== undefined && peak.chancePast <= 0.2;
  printHeading('Wherever a peak is named as still to come');
  printAccuracy([
    row('All states, with earlier seasons', withAll.filter(isComing)),
    row('One state, one season', alone.filter(isComing)),
  ]);
}

async function elsewhere(): Promise<Season[]> {
  const areas = await smallAreas();
  const measures: [Dataset, string][] = [
    [areas, 'influenza visits'],
    [areas, 'RSV visits'],
    [await loadShared('ecdc'), 'ILI consultations'],
  ];
  return measures.flatMap(([dataset, name]) =>
    [2023, 2024].map((year): Season => [`${name} ${year}`, withMeasure(dataset, name) as Dataset, year]),
  );
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  const [flu, rsv] = [await fluAsPublished(), await loadShared('cdc-rsv')];
  try {
    await score(pool, 'US states, on the data as first published', [
      ['Influenza 2023–24', flu, 2023],
      ['Influenza 2024–25', flu, 2024],
      ['RSV 2025–26', rsv, 2025],
      ['RSV visits 2025–26', withMeasure(rsv, 'emergency visits') as Dataset, 2025],
    ]);
    await scoreComing(pool, [
      ['Influenza 2022–23', await loadShared('cdc-flu'), 2022],
      ['Influenza 2023–24', flu, 2023],
      ['Influenza 2024–25', flu, 2024],
      ['RSV 2025–26', rsv, 2025],
    ]);
    await score(pool, 'health service areas and European countries', await elsewhere());
  } finally {
    pool.close();
  }
}
