import * as z from 'zod/mini';
import { InputError } from './input-error';
import { type Dataset, DISEASES, type Revisions, type Series } from './series';

export const DATASET_FORMAT = 1;

/** A dataset as plain JSON: the fields of `Dataset`, with arrays for typed arrays and null for NaN. */
export interface StoredDataset extends Omit<Dataset, 'regions'> {
  format: typeof DATASET_FORMAT;
  regions: Record<string, unknown>[];
}

const MAX_DAY = 1_000_000;
const day = z.int().check(z.gte(-MAX_DAY), z.lte(MAX_DAY));

// One pass over each array: a schema per element is too slow for millions of counts.
const counts = z.pipe(
  z.custom<Float64Array | (number | null)[]>(
    (value) =>
      value instanceof Float64Array ||
      (Array.isArray(value) && value.every((count) => count === null || Number.isFinite(count))),
  ),
  z.transform((value) => (Array.isArray(value) ? Float64Array.from(value, (n) => n ?? Number.NaN) : value)),
);

const integers = z.pipe(
  z.custom<Int32Array | number[]>(
    (value) => value instanceof Int32Array || (Array.isArray(value) && value.every(Number.isInteger)),
  ),
  z.transform((value) => (Array.isArray(value) ? Int32Array.from(value) : value)),
);

/** Unlike `z.record`, this keeps a column that is named `__proto__`. */
function byName<T>(value: z.ZodMiniType<T>): z.ZodMiniType<Record<string, T>> {
  const entries = z.pipe(
    z.custom<object>((input) => typeof input === 'object' && input !== null),
    z.transform((input): unknown => Object.entries(input)),
  );
  return z.pipe(
    z.pipe(entries, z.array(z.tuple([z.string(), value]))),
    z.transform((pairs) => Object.fromEntries(pairs) as Record<string, T>),
  );
}

const revisionsSchema = z.optional(z.object({ published: integers, index: integers, value: counts }));

const seriesSchema = z.object({
  region: z.string().check(z.minLength(1)),
  level: z.enum(['country', 'state', 'county', 'region']),
  parent: z.optional(z.string()),
  code: z.optional(z.string()),
  start: day,
  step: z.literal([1, 7]),
  cases: counts,
  deaths: z.optional(counts),
  recovered: z.optional(counts),
  fromCumulative: z.boolean(),
  population: z.optional(z.number().check(z.positive())),
  interventions: z.optional(z.array(z.object({ day, label: z.string() }))),
  covariates: z.optional(byName(z.number())),
  signals: z.optional(byName(counts)),
  trueRe: z.optional(counts),
  disease: z.optional(z.enum(DISEASES)),
  credit: z.optional(z.string()),
  revisions: revisionsSchema,
  indicator: z.optional(z.object({ start: day, cases: counts, revisions: revisionsSchema })),
});

const datasetSchema = z.object({
  id: z.string(),
  title: z.string(),
  credit: z.string(),
  measure: z.string(),
  dated: z.boolean(),
  disease: z.enum(DISEASES),
  simulated: z.optional(z.boolean()),
  defaultRegion: z.optional(z.string()),
  regions: z.array(seriesSchema).check(z.minLength(1)),
});

export function encodeDataset(dataset: Dataset): StoredDataset {
  return { format: DATASET_FORMAT, ...dataset, regions: dataset.regions.map(plainFields) };
}

function plainFields(record: object): Record<string, unknown> {
  const defined = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(defined.map(([name, value]) => [name, plain(value)]));
}

function plain(value: unknown): unknown {
  if (value instanceof Float64Array || value instanceof Int32Array) {
    return Array.from(value, (count) => (Number.isNaN(count) ? null : count));
  }
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? plainFields(value) : value;
}

/** Opens parsed JSON, or the same record with typed arrays as IndexedDB keeps it. Throws an InputError. */
export function decodeDataset(stored: unknown): Dataset {
  const version = z.object({ format: z.int() }).safeParse(stored);
  if (!version.success) throw new InputError('This is not a dataset saved by Curvecast.');
  if (version.data.format > DATASET_FORMAT) {
    throw new InputError(
      `This data was saved by a newer Curvecast (format ${version.data.format}). Update Curvecast to open it.`,
    );
  }
  const parsed = datasetSchema.safeParse(stored);
  if (!parsed.success) throw damaged(`${parsed.error.issues[0].path.join('.')} is missing or not valid`);
  const names = new Set<string>();
  for (const series of parsed.data.regions) {
    if (names.has(series.region)) throw damaged(`the region "${series.region}" appears twice`);
    if (!lengthsAgree(series)) throw damaged(`the columns of "${series.region}" differ in length`);
    names.add(series.region);
  }
  return parsed.data;
}

function damaged(cause: string): InputError {
  return new InputError(`The saved data is damaged: ${cause}.`);
}

function lengthsAgree({ cases, deaths, recovered, trueRe, signals, revisions, indicator }: Series): boolean {
  const columns = [deaths, recovered, trueRe, ...Object.values(signals ?? {})];
  if (columns.some((column) => column && column.length !== cases.length)) return false;
  return fits(revisions, cases) && (!indicator || fits(indicator.revisions, indicator.cases));
}

function fits(revisions: Revisions | undefined, cases: Float64Array): boolean {
  if (!revisions) return true;
  const { published, index, value } = revisions;
  return (
    published.length === index.length &&
    value.length === index.length &&
    index.every((i) => i >= 0 && i < cases.length)
  );
}
