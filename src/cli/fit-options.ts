// The options that every command which fits a model shares.
import { type Day, dayFromText } from '../data/days';
import { DISEASES } from '../data/diseases';
import { InputError } from '../data/input-error';
import {
  type Dataset,
  findRegion,
  HOLIDAYS,
  LONGEST_DELAY,
  type ReadingChoices,
  type Series,
} from '../data/series';
import type { FitRequest } from '../engine/request';
import type { Fitter } from '../engine/result';
import { correctingFitter } from '../evaluation/record';
import type { Overrides } from '../models/settings';
import { createNodePool } from '../node/pool';
import type { Pool } from '../pool/pool';
import type { Arguments, Flags } from './command';

export const READING_FLAGS: Flags = {
  'incomplete-days': {
    value: 'N',
    help: 'Leave out the last N days as incomplete; 0 says that all are complete',
  },
  'report-delay': {
    value: 'DAYS',
    help: 'For data without versions: the mean delay from a count’s date to its report',
  },
  zeros: { value: 'VALUE', help: 'What zeros at the end mean: pending (not yet reported) or real' },
  outliers: { value: 'keep', help: 'Take every report at its word, backlogs and dips too' },
  holidays: {
    value: 'WHICH',
    help: 'The holidays that the place keeps: us, easter, new-year, eid, lunar-new-year or none',
  },
};

export const CORRECTED_FLAG: Flags = {
  corrected: { help: 'Correct the ranges and the trend of a paper’s model by its own recent record' },
};

/** The fitter as --corrected asks for it. */
export function asAsked(args: Arguments, fitter: Fitter): Fitter {
  return args.has('corrected') ? correctingFitter(fitter) : fitter;
}

export const FIT_FLAGS: Flags = {
  region: { value: 'NAME', help: 'A region, such as "Harris, Texas"; by default all', repeats: true },
  level: {
    value: 'LEVEL',
    help: 'Without --region: only regions of this level (country, state, county, region)',
  },
  disease: { value: 'ID', help: `Take priors from this preset: ${DISEASES.join(', ')}` },
  set: { value: 'NAME=VALUE', help: 'Change a setting; "curvecast models" lists them', repeats: true },
  seed: { value: 'N', help: 'Seed of the random numbers (default 1)' },
  workers: { value: 'N', help: 'Threads to use (default: one per core)' },
  ...READING_FLAGS,
};

export function readDay(text: string, flag: string, { dated }: Dataset): Day {
  const day = dayFromText(text, dated);
  if (day !== undefined) return day;
  const form = dated ? 'a date as YYYY-MM-DD' : 'a day number, as these data have no dates';
  throw new InputError(`--${flag} must be ${form}, not "${text}".`);
}

export function optionalDay(args: Arguments, flag: string, dataset: Dataset): Day | undefined {
  const text = args.text(flag);
  return text === undefined ? undefined : readDay(text, flag, dataset);
}

/** The regions named by --region, else those of --level, else all. */
export function selectRegions(args: Arguments, dataset: Dataset): Series[] {
  if (args.has('region')) return [...new Set(args.list('region').map((name) => namedRegion(dataset, name)))];
  const level = args.text('level');
  const regions = dataset.regions.filter((series) => level === undefined || series.level === level);
  if (regions.length > 0) return regions;
  const levels = new Set(dataset.regions.map((series) => series.level));
  throw new InputError(`There is no region of level "${level}". These data have: ${[...levels].join(', ')}.`);
}

function namedRegion(dataset: Dataset, name: string): Series {
  const wanted = name.trim().toLowerCase();
  const found =
    findRegion(dataset, name) ?? dataset.regions.find(({ region }) => region.toLowerCase() === wanted);
  if (found && found.region.toLowerCase() !== wanted)
    console.error(`"${name}" is reported as part of "${found.region}".`);
  if (found) return found;
  const names = dataset.regions.map(({ region }) => region);
  const similar = [wanted, wanted.slice(0, 3), '']
    .map((part) => names.filter((region) => region.toLowerCase().includes(part)))
    .find((matches) => matches.length > 0);
  const examples = similar?.slice(0, 5).map((region) => `"${region}"`);
  throw new InputError(
    `There is no region "${name}". These data have, for example, ${examples?.join(', ')}.`,
  );
}

/** The value of a flag that has a few. */
export function choiceOf<Value extends string>(
  args: Arguments,
  flag: string,
  values: readonly Value[],
): Value | undefined {
  const text = args.text(flag);
  if (text === undefined || values.includes(text as Value)) return text as Value | undefined;
  throw new InputError(
    `--${flag} must be ${values.length > 1 ? 'one of ' : ''}${values.join(', ')}, not "${text}".`,
  );
}

function readReading(args: Arguments): ReadingChoices | undefined {
  const delay = args.text('report-delay');
  const reportDelay = delay === undefined ? undefined : Number(delay.trim() || Number.NaN);
  if (reportDelay !== undefined && !(reportDelay >= 0 && reportDelay <= LONGEST_DELAY))
    throw new InputError(
      `--report-delay must be a number of days from 0 to ${LONGEST_DELAY}, not "${delay}".`,
    );
  const reading = {
    incompleteDays: args.integer('incomplete-days', 0, LONGEST_DELAY),
    reportDelay,
    zeros: choiceOf(args, 'zeros', ['pending', 'real']),
    outliers: choiceOf(args, 'outliers', ['keep']),
    holidays: choiceOf(args, 'holidays', HOLIDAYS),
  };
  return Object.values(reading).some((value) => value !== undefined) ? reading : undefined;
}

/** The seed, disease, settings and reading of the reports. */
export function readFitOptions(
  args: Arguments,
): Pick<FitRequest, 'seed' | 'disease' | 'settings' | 'reading'> {
  const settings: Overrides = Object.fromEntries(
    args.list('set').map((pair) => {
      const split = pair.indexOf('=');
      if (split < 1) throw new InputError(`--set needs NAME=VALUE, not "${pair}".`);
      return [pair.slice(0, split), pair.slice(split + 1)];
    }),
  );
  return {
    seed: args.integer('seed', 0, 2 ** 32 - 1) ?? 1,
    disease: choiceOf(args, 'disease', DISEASES),
    reading: readReading(args),
    settings,
  };
}

/** Runs `use` with a pool of --workers threads, and closes it. */
export async function withPool<Value>(args: Arguments, use: (pool: Pool) => Promise<Value>): Promise<Value> {
  const pool = createNodePool(args.integer('workers', 1, 64));
  try {
    return await use(pool);
  } finally {
    pool.close();
  }
}

/** Returns a function to call as each item ends. It keeps a count on a terminal, and is silent otherwise. */
export function progressCounter(total: number): () => void {
  let done = 0;
  return () => {
    done++;
    if (process.stderr.isTTY && total > 1)
      process.stderr.write(done < total ? `\r${done} of ${total}` : '\r\u001b[K');
  };
}
