import { type Cell, toCsv } from '../../data/csv-export';
import { dayToText } from '../../data/days';
import { InputError } from '../../data/input-error';
import { lastVersionDay, nowcastAt } from '../../evaluation/nowcast';
import { HUB_LEVELS } from '../../evaluation/scores';
import type { Command } from '../command';
import { FIT_FLAGS, READING_FLAGS, readDay, readFitOptions, selectRegions } from '../fit-options';
import { INPUT_FLAGS, INPUT_USAGE, loadInput } from '../input';

export const command: Command = {
  usage: `${INPUT_USAGE} [--as-of DATE]… [OPTIONS]`,
  flags: {
    'as-of': {
      value: 'DATE',
      help: 'Use the versions published by this day (default: the latest)',
      repeats: true,
    },
    region: FIT_FLAGS.region,
    level: FIT_FLAGS.level,
    seed: FIT_FLAGS.seed,
    workers: { value: 'N', help: 'Accepted as by the other commands; a nowcast needs one thread' },
    'report-delay': READING_FLAGS['report-delay'],
    ...INPUT_FLAGS,
  },

  async run(args) {
    const { seed, reading } = readFitOptions(args);
    const dataset = await loadInput(args);
    const regions = selectRegions(args, dataset);
    if (!reading?.reportDelay && !regions.some(({ revisions }) => revisions)) {
      throw new InputError(
        'These data have no past versions or dates of report to learn from. Name them with --version-column, or give a typical delay with --report-delay DAYS.',
      );
    }
    const given = args.list('as-of').map((text) => readDay(text, 'as-of', dataset));
    const text = (day: number): string => dayToText(day, dataset.dated);
    process.stdout.write('as_of,region,date,quantile,value\n');
    for (const asOf of given.length > 0 ? new Set(given) : [lastVersionDay(regions)]) {
      const rows = regions.flatMap((series) =>
        nowcastAt({ dataset, series, asOf, seed, reading }).flatMap(({ day, quantiles }) =>
          quantiles.map((value, k): Cell[] => [
            text(asOf),
            series.region,
            text(day),
            HUB_LEVELS[k],
            Number(value.toPrecision(7)),
          ]),
        ),
      );
      if (rows.length > 0) process.stdout.write(toCsv(rows));
      else console.error(`${text(asOf)}: the versions published by then show no period that is still open.`);
    }
  },
};
