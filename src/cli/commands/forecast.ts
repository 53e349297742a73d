import { formatIsoDay } from '../../data/days';
import { InputError } from '../../data/input-error';
import {
  checkReferenceDate,
  EVERY_TARGET,
  HUB_HEADER,
  hubForecast,
  latestReferenceDate,
} from '../../evaluation/hub';
import { DEFAULT_MODEL, modelInfo } from '../../models/registry';
import type { Command } from '../command';
import {
  asAsked,
  CORRECTED_FLAG,
  FIT_FLAGS,
  progressCounter,
  readDay,
  readFitOptions,
  selectRegions,
  withPool,
} from '../fit-options';
import { inBatches } from '../in-batches';
import { INPUT_FLAGS, INPUT_USAGE, loadInput } from '../input';

export const command: Command = {
  usage: `${INPUT_USAGE} [--reference-date DATE]… [OPTIONS]`,
  flags: {
    'reference-date': {
      value: 'DATE',
      help: 'The Saturday that ends the first forecast week (default: the one after the data)',
      repeats: true,
    },
    target: {
      value: 'NAME',
      help: `A further target of the hub, or "${EVERY_TARGET}"; adds samples and horizon -1`,
      repeats: true,
    },
    model: { value: 'ID', help: `The model to forecast with (default ${DEFAULT_MODEL})` },
    ...CORRECTED_FLAG,
    ...FIT_FLAGS,
    ...INPUT_FLAGS,
  },

  async run(args) {
    const options = { ...readFitOptions(args), model: modelInfo(args.text('model') ?? DEFAULT_MODEL).id };
    const dataset = await loadInput(args);
    const regions = selectRegions(args, dataset).map(({ region }) => region);
    const latest = latestReferenceDate(dataset);
    const given = args.list('reference-date').map((text) => readDay(text, 'reference-date', dataset));
    const dates = given.length > 0 ? [...new Set(given)] : [latest];
    for (const date of dates) checkReferenceDate(dataset, date);

    const tick = progressCounter(dates.length);
    const forecasts = await withPool(args, (pool) =>
      inBatches(dates, pool, (date, fitter) =>
        hubForecast(
          asAsked(args, fitter),
          { ...options, dataset },
          regions,
          date,
          args.list('target'),
        ).finally(tick),
      ),
    );
    if (forecasts.every(({ csv }) => csv === '')) {
      throw new InputError(`There is no forecast for ${formatIsoDay(dates[0])}. ${forecasts[0].notices[0]}`);
    }
    process.stdout.write(HUB_HEADER);
    forecasts.forEach(({ csv, notices }, k) => {
      for (const notice of notices) console.error(`${formatIsoDay(dates[k])}: ${notice}`);
      process.stdout.write(csv);
    });
  },
};
