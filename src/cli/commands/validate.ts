import { type Day, formatIsoDay } from '../../data/days';
import { InputError } from '../../data/input-error';
import type { Dataset, Series } from '../../data/series';
import { MAX_HORIZON } from '../../engine/request';
import { SHAPE_MEANINGS, summarisePit } from '../../evaluation/pit';
import {
  CHECK_DEFAULTS,
  checkRegion,
  defaultTestDays,
  isScored,
  latestTestableDay,
} from '../../evaluation/pit-check';
import { unsettledDays } from '../../evaluation/settled';
import { PAPER_CHECK } from '../../models/hidden-sir/paper-check';
import { modelInfo } from '../../models/registry';
import type { Arguments, Command } from '../command';
import {
  FIT_FLAGS,
  optionalDay,
  progressCounter,
  readFitOptions,
  selectRegions,
  withPool,
} from '../fit-options';
import { inBatches } from '../in-batches';
import { INPUT_FLAGS, INPUT_USAGE, loadInput } from '../input';

const VALIDATE_FORMAT = 1;

function chooseRegions(args: Arguments, dataset: Dataset): Series[] {
  const regions = selectRegions(args, dataset);
  const parent = args.text('within');
  if (parent === undefined) return regions;
  const inside = regions.filter((series) => series.parent?.toLowerCase() === parent.trim().toLowerCase());
  if (inside.length === 0) throw new InputError(`These data have no regions within "${parent}".`);
  return inside;
}

export const command: Command = {
  usage: `${INPUT_USAGE} [--model ID] [OPTIONS]`,
  flags: {
    model: { value: 'ID', help: `The model to check (default ${PAPER_CHECK.model})` },
    from: { value: 'DATE', help: 'The first training date (by default the model chooses)' },
    'as-of': {
      value: 'DATE',
      help: 'The last training date (by default the latest that leaves a full test)',
    },
    horizon: { value: 'DAYS', help: 'Days after it whose total is tested (default 5, or 7 for weekly data)' },
    within: { value: 'NAME', help: "Only the regions inside this one, such as a state's counties" },
    'min-count': {
      value: 'N',
      help: `Only regions with more than N counted by --from, else by --as-of (default ${CHECK_DEFAULTS.minimum})`,
    },
    ...FIT_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const model = modelInfo(args.text('model') ?? PAPER_CHECK.model).id;
    const options = readFitOptions(args);
    const minCount = args.integer('min-count', 0, 1e9) ?? CHECK_DEFAULTS.minimum;
    const dataset = await loadInput(args);
    const regions = chooseRegions(args, dataset);
    const horizon = args.integer('horizon', 1, MAX_HORIZON) ?? defaultTestDays(regions);
    const from = optionalDay(args, 'from', dataset);
    const asOf =
      optionalDay(args, 'as-of', dataset) ??
      latestTestableDay(regions, horizon, unsettledDays(dataset, regions, options.reading));
    if (from !== undefined && from > asOf) throw new InputError('--from is after the last training date.');
    const request = { ...options, dataset, model, from, asOf, horizon };

    const started = performance.now();
    const tick = progressCounter(regions.length);
    const holdouts = await withPool(args, (pool) =>
      inBatches(regions, pool, (series, fitter) =>
        checkRegion(fitter, request, series, minCount).finally(tick),
      ),
    );
    const scored = holdouts.filter(isScored);
    const leftOut = holdouts.filter((holdout) => holdout.status === 'left out');
    if (scored.length === 0) {
      throw new InputError(`No region can be checked. ${leftOut[0].region}: ${leftOut[0].reason}`);
    }

    const { count, bins, band, all, trimmed, dropped, coverage, shape } = summarisePit(
      scored.map(({ pit }) => pit),
    );
    console.error(`${count} checked, ${leftOut.length} left out. ${SHAPE_MEANINGS[shape]}`);
    const written = (day: Day): string | Day => (dataset.dated ? formatIsoDay(day) : day);
    const report = {
      format: VALIDATE_FORMAT,
      model,
      seed: options.seed,
      seconds: Math.round(performance.now() - started) / 1000,
      from: from === undefined ? null : written(from),
      asOf: written(asOf),
      horizon,
      count,
      histogram: { bins, band },
      ks: { all, trimmed: trimmed ?? null, dropped },
      coverage,
      shape,
      regions: scored.map(({ status: _status, asOf: _asOf, ...fields }) => fields),
      leftOut: leftOut.map(({ region, reason }) => ({ region, reason })),
    };
    console.log(JSON.stringify(report, null, 2));
  },
};
