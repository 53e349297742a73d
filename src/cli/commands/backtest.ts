import { type Cell, toCsv } from '../../data/csv-export';
import type { Day } from '../../data/days';
import { InputError } from '../../data/input-error';
import {
  backtestAt,
  backtestOrigins,
  commonForecasts,
  DEFAULT_BACKTEST_WEEKS,
  type PastForecast,
  summariseScores,
  weeksOf,
} from '../../evaluation/backtest';
import { COVERAGE_LEVELS } from '../../evaluation/scores';
import { WEEKS_AHEAD } from '../../evaluation/weekly-forecast';
import { modelInfo } from '../../models/registry';
import type { Command } from '../command';
import {
  FIT_FLAGS,
  optionalDay,
  progressCounter,
  readFitOptions,
  selectRegions,
  withPool,
} from '../fit-options';
import { inBatches } from '../in-batches';
import { INPUT_FLAGS, loadInput } from '../input';

const HEADER = [
  ...['model', 'weeks_ahead', 'forecasts', 'wis', 'baseline_wis', 'relative_wis', 'mase'],
  ...COVERAGE_LEVELS.map((level) => `coverage_${level}`),
  'mean_pit',
];

function scoreRow(forecasts: PastForecast[], weeksAhead?: number): Cell[] {
  const { count, wis, baselineWis, relativeWis, mase, coverage, meanPit } = summariseScores(
    weeksOf(forecasts, weeksAhead),
  );
  const figures = [
    wis,
    baselineWis,
    relativeWis,
    mase,
    ...COVERAGE_LEVELS.map((level) => coverage[level]),
    meanPit,
  ];
  return [
    forecasts[0].model,
    weeksAhead ?? 'all',
    count,
    ...figures.map((value) => Number(value.toFixed(3))),
  ];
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
  usage: '(--source ID | --file FILE) [--model ID]… [OPTIONS]',
  flags: {
    model: { value: 'ID', help: 'A model to score (default ensemble)', repeats: true },
    weeks: { value: 'N', help: `How many past weeks to forecast from (default ${DEFAULT_BACKTEST_WEEKS})` },
    'as-of': { value: 'DATE', help: 'The last date whose count is scored (default: the end of the data)' },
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
    const until = optionalDay(args, 'as-of', dataset);
    const regionsAt = new Map<Day, string[]>();
    for (const series of selectRegions(args, dataset)) {
      for (const origin of backtestOrigins(dataset, series, weeks, { until })) {
        if (!regionsAt.get(origin)?.push(series.region)) regionsAt.set(origin, [series.region]);
      }
    }
    const rounds = models.flatMap((model) =>
      [...regionsAt].map(([origin, regions]) => ({ model, origin, regions })),
    );
    const tick = progressCounter(rounds.length);
    const results = await withPool(args, (pool) =>
      inBatches(rounds, pool, ({ model, origin, regions }, fitter) =>
        Promise.all(
          regions.map((region) => backtestAt(fitter, { ...options, dataset, model, region }, origin, until)),
        ).finally(tick),
      ),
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
    const rows = commonForecasts(forecasts, models).flatMap((own) =>
      [...WEEKS_AHEAD, undefined].map((weeksAhead) => scoreRow(own, weeksAhead)),
    );
    process.stdout.write(toCsv([HEADER, ...rows]));
  },
};
