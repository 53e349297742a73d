import { dayFromText } from '../../data/days';
import { InputError } from '../../data/input-error';
import { addsUpOverTime, isStockOrItsShare } from '../../data/measures';
import { type Dataset, findRegion, type Series } from '../../data/series';
import { type FitRequest, MAX_HORIZON } from '../../engine/request';
import type { FitOutcome, FitResult } from '../../engine/result';
import { RUNAWAY_CAUTION, runawayOf } from '../../engine/runaway';
import { WAVE_FOLLOWS } from '../../engine/season';
import type { TransmissionChange } from '../../models/contract';
import { answersWhatIf, DEFAULT_MODEL, MODELS, modelInfo } from '../../models/registry';
import type { Pool } from '../../pool/pool';
import { parseChange } from '../../state/link-assumptions';
import { LIMITS } from '../../state/view-shape';
import type { Arguments, Command } from '../command';
import { allNotices, FIT_FORMAT, regionJson } from '../fit-json';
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
import { INPUT_FLAGS, INPUT_USAGE, loadInput, warnIfOld } from '../input';

const DEFAULT_HORIZON = 28;
const MODEL_IDS = MODELS.map(({ id }) => id).join(', ');

function readChange(text: string, model: string, dataset: Dataset): TransmissionChange {
  if (!answersWhatIf(dataset, model)) {
    const subject = isStockOrItsShare(dataset.measure) ? 'A stock' : `The model ${model}`;
    throw new InputError(`${subject} does not describe transmission, so it cannot answer --change.`);
  }
  const change = parseChange(text);
  if (change && dayFromText(text.split('_')[0], dataset.dated) !== undefined) return change;
  throw new InputError(
    `--change takes DAY_FACTOR_PHASEIN, such as ${dataset.dated ? '2025-01-06' : '40'}_0.8_7: a factor from 0 to ${LIMITS.factor} and up to ${LIMITS.phaseIn} days, not "${text}".`,
  );
}

/** A what-if acts on the projection alone, which a mistyped year would hide. */
function changeNotice(
  { day }: TransmissionChange,
  { to, asOf }: FitResult,
  horizon: number,
): string | undefined {
  if (day > asOf + horizon) return 'A --change starts after the projection ends, so it changes nothing.';
  if (day < to - 6)
    return 'A --change starts in the past, which stays as reported. It acts on top of what the reports show, from their end.';
  return undefined;
}

function readThreshold(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`--threshold must be a number above 0, not "${text}".`);
}

interface Fitted {
  dataset: Dataset;
  changes: TransmissionChange[];
  outcomes: FitOutcome[];
  /** Without reading the data. */
  seconds: number;
}

async function fitAll(
  args: Arguments,
  pool: Pool,
  options: Omit<FitRequest, 'dataset' | 'region'>,
): Promise<Fitted> {
  pool.preload(options.model, { hasHistory: true });
  const dataset = await loadInput(args);
  const regions = selectRegions(args, dataset);
  if (options.population && regions.length > 1)
    console.error(`--population holds for each of the ${regions.length} regions. Name one with --region.`);
  const window = { from: optionalDay(args, 'from', dataset), asOf: optionalDay(args, 'as-of', dataset) };
  const changes = args.list('change').map((text) => readChange(text, options.model, dataset));

  const started = performance.now();
  const tick = progressCounter(regions.length);
  const priority = regions.length < pool.size ? 'screen' : 'batch';
  const fitter = asAsked(args, (request) => pool.fit(request, { priority }));
  const outcomes = await Promise.all(
    regions.map(({ region }) => fitter({ ...options, ...window, changes, dataset, region }).finally(tick)),
  );
  return { dataset, changes, outcomes, seconds: Math.round(performance.now() - started) / 1000 };
}

export const command: Command = {
  usage: `${INPUT_USAGE} [--model ID] [OPTIONS]`,
  flags: {
    model: { value: 'ID', help: `One of ${MODEL_IDS} (default ${DEFAULT_MODEL})` },
    from: { value: 'DATE', help: 'The first date whose count the fit may see' },
    'as-of': { value: 'DATE', help: 'The last date whose count the fit may see' },
    horizon: { value: 'DAYS', help: `Days to project, up to ${MAX_HORIZON} (default ${DEFAULT_HORIZON})` },
    population: { value: 'N', help: "Use this population in place of the data's" },
    change: {
      value: 'DAY_FACTOR_PHASEIN',
      help: 'A what-if: multiply transmission from that day, such as 2025-01-06_0.8_7',
      repeats: true,
    },
    season: { help: 'Also give the season’s peak and flat time points' },
    threshold: {
      value: 'VALUE',
      help: 'Also give the chance of crossing this value, and when; for daily data it is per day',
    },
    ...CORRECTED_FLAG,
    ...FIT_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const model = args.text('model') ?? DEFAULT_MODEL;
    const options = {
      ...readFitOptions(args),
      model: modelInfo(model).id,
      horizon: args.integer('horizon', 0, MAX_HORIZON) ?? DEFAULT_HORIZON,
      population: args.integer('population', 1, 1e11),
      season: args.has('season'),
      threshold: readThreshold(args.text('threshold')),
    };
    const { dataset, changes, outcomes, seconds } = await withPool(args, (pool) =>
      fitAll(args, pool, options),
    );

    const fitted = outcomes.filter((outcome) => outcome.status !== 'refused');
    const refused = outcomes.flatMap((outcome) =>
      outcome.status === 'refused' ? [{ region: outcome.region, reason: outcome.reason }] : [],
    );
    if (fitted.length === 0) {
      const lead = refused.length > 1 ? `None of the ${refused.length} regions can be fitted. ` : '';
      throw new InputError(`${lead}${refused[0].region}: ${refused[0].reason}`);
    }
    if (!args.has('as-of')) warnIfOld(dataset);
    for (const { region, reason } of refused) console.error(`${region}: left out. ${reason}`);
    for (const notice of new Set(changes.map((change) => changeNotice(change, fitted[0], options.horizon))))
      if (notice) console.error(notice);
    if (options.season && changes.length > 0)
      console.error('The season’s peak does not include the --change.');
    if (options.threshold && dataset.regions[0].step === 1 && addsUpOverTime(dataset.measure))
      console.error('--threshold is per day, and is held against the average of seven. Levels are per week.');
    for (const result of fitted) {
      for (const notice of allNotices(result)) console.error(`${result.region}: ${notice}`);
      if (typeof result.season === 'object' && result.season.endsBeforeWave)
        console.error(`${result.region}: The season is the wave that is about to end. ${WAVE_FOLLOWS}`);
      const series = findRegion(dataset, result.region) as Series;
      if (runawayOf(result, { ...series, population: options.population ?? series.population }, changes))
        console.error(`${result.region}: ${RUNAWAY_CAUTION}`);
    }

    // Region by region, as thousands of them would outgrow one string.
    const { name, kind, unit } = dataset.measure;
    const head = JSON.stringify({
      format: FIT_FORMAT,
      model,
      measure: { name, kind, unit },
      seed: options.seed,
      seconds,
      refused,
    });
    process.stdout.write(`${head.slice(0, -1)},"regions":[`);
    fitted.forEach((result, i) => {
      process.stdout.write(`${i > 0 ? ',' : ''}\n${JSON.stringify(regionJson(result, dataset.dated))}`);
    });
    process.stdout.write('\n]}\n');
  },
};
