import { type Cell, toCsv } from '../../data/csv-export';
import type { Day } from '../../data/days';
import { InputError } from '../../data/input-error';
import { entryOf } from '../../data/sources/reports';
import {
  backtestAt,
  backtestOrigins,
  callsOf,
  commonForecasts,
  DEFAULT_BACKTEST_WEEKS,
  type PastForecast,
  scoredUntil,
  summariseScores,
  weeksOf,
} from '../../evaluation/backtest';
import { reliabilityOf, scoreGrowth } from '../../evaluation/growth';
import { recordCautions } from '../../evaluation/record-cautions';
import { COVERAGE_LEVELS } from '../../evaluation/scores';
import { unsettledDays } from '../../evaluation/settled';
import { WEEKS_AHEAD } from '../../evaluation/weekly-forecast';
import { modelInfo } from '../../models/registry';
import type { Command } from '../command';
import {
  asAsked,
  CORRECTED_FLAG,
  FIT_FLAGS,
  optionalDay,
  progressCounter,
  readFitOptions,
  selectRegions,
  withPool,
} from '../fit-options';
import { inBatches } from '../in-batches';
import { INPUT_FLAGS, INPUT_USAGE, loadInput } from '../input';

const HEADER = [
  ...['model', 'weeks_ahead', 'forecasts', 'wis', 'baseline_wis', 'relative_wis', 'mase'],
  ...COVERAGE_LEVELS.map((level) => `coverage_${level}`),
  'mean_pit',
  ...['growth_brier', 'growth_firm', 'growth_firm_wrong'],
];

function scoreRow(forecasts: PastForecast[], weeksAhead?: number): Cell[] {
  const { count, wis, baselineWis, relativeWis, mase, coverage, meanPit } = summariseScores(
    weeksOf(forecasts, weeksAhead),
  );
  const { brier, firm, firmWrong } = scoreGrowth(callsOf(forecasts));
  const figures = [
    relativeWis,
    mase,
    ...COVERAGE_LEVELS.map((level) => coverage[level]),
    meanPit,
    ...(weeksAhead === undefined || weeksAhead === 1
      ? [brier, firm, firmWrong]
      : [Number.NaN, Number.NaN, Number.NaN]),
  ];
  return [
    forecasts[0].model,
    weeksAhead ?? 'all',
    count,
    ...[wis, baselineWis].map((score) => Number(score < 1 ? score.toPrecision(4) : score.toFixed(3))),
    ...figures.map((value) => Number(value.toFixed(3))),
  ];
}

function reliabilityCsv(byModel: PastForecast[][]): string {
  const rows = byModel.flatMap((own) =>
    reliabilityOf(callsOf(own)).map(({ from, to, count, stated, observed }): Cell[] => [
      own[0].model,
      from,
      to,
      count,
      ...[stated, observed].map((share) => Number(share.toFixed(3))),
    ]),
  );
  return toCsv([
    ['model', 'chance_from', 'chance_to', 'forecasts', 'mean_chance', 'share_that_grew'],
    ...rows,
  ]);
}

function printNotices(model: string, forecasts: PastForecast[]): void {
  const refused = forecasts.filter(({ refusal }) => refusal);
  const unreliable = forecasts.filter(({ reliable }) => !reliable);
  const share = ({ length }: PastForecast[]): string => `${model}: ${length} of ${forecasts.length} fits`;
  if (refused.length > 0) {
    console.error(`${share(refused)} were refused, such as for ${refused[0].region}: ${refused[0].refusal}`);
  }
  if (unreliable.length > 0) console.error(`${share(unreliable)} were not reliable. They are scored too.`);
}

export const command: Command = {
  usage: `${INPUT_USAGE} [--model ID]… [OPTIONS]`,
  flags: {
    model: { value: 'ID', help: 'A model to score (default ensemble)', repeats: true },
    weeks: { value: 'N', help: `How many past weeks to forecast from (default ${DEFAULT_BACKTEST_WEEKS})` },
    'as-of': {
      value: 'DATE',
      help: 'The last date whose count is scored (default: the last that has settled)',
    },
    reliability: { help: 'Print the reliability diagram of the chance of growth, in place of the scores' },
    ...CORRECTED_FLAG,
    ...FIT_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const models = [...new Set(args.has('model') ? args.list('model') : ['ensemble'])].map(
      (id) => modelInfo(id).id,
    );
    const options = readFitOptions(args);
    const weeks = args.integer('weeks', 1, 520) ?? DEFAULT_BACKTEST_WEEKS;
    const dataset = await loadInput(args);
    const [asOf, chosen] = [optionalDay(args, 'as-of', dataset), selectRegions(args, dataset)];
    const unsettled = unsettledDays(dataset, chosen, options.reading);
    const regionsAt = new Map<Day, { region: string; until: Day }[]>();
    for (const series of chosen) {
      const until = scoredUntil(series, unsettled, asOf);
      for (const origin of backtestOrigins(dataset, series, weeks, { until }))
        entryOf(regionsAt, origin, () => []).push({ region: series.region, until });
    }
    const rounds = models.flatMap((model) =>
      [...regionsAt].map(([origin, regions]) => ({ model, origin, regions })),
    );
    const tick = progressCounter(rounds.length);
    const results = await withPool(args, (pool) =>
      inBatches(rounds, pool, ({ model, origin, regions }, plain) => {
        const fitter = asAsked(args, plain);
        return Promise.all(
          regions.map(({ region, until }) =>
            backtestAt(fitter, { ...options, dataset, model, region }, origin, until),
          ),
        ).finally(tick);
      }),
    );
    const forecasts = results.flat();
    if (weeksOf(forecasts).length === 0) {
      const cause = forecasts.find(({ refusal }) => refusal)?.refusal;
      throw new InputError(
        `No forecast could be scored. ${cause ?? 'A backtest needs three whole weeks of reports.'}`,
      );
    }
    for (const id of models)
      printNotices(
        id,
        forecasts.filter(({ model }) => model === id),
      );
    const byModel = commonForecasts(forecasts, models);
    for (const caution of recordCautions(byModel[0] ?? [], dataset.measure, unsettled))
      console.error(caution);
    if (args.has('reliability')) return void process.stdout.write(reliabilityCsv(byModel));
    const rows = byModel.flatMap((own) =>
      [...WEEKS_AHEAD, undefined].map((weeksAhead) => scoreRow(own, weeksAhead)),
    );
    process.stdout.write(toCsv([HEADER, ...rows]));
  },
};
