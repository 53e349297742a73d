// A newer edition of the same data: its values replace the old ones, which stay as a version.
import { type Revision, revisionsOf } from './as-of';
import { type Day, formatDay } from './days';
import { InputError } from './input-error';
import type { Measure, Measured, Revisions } from './measures';
import { alignedWith, measuresOf } from './other-measures';
import { type Dataset, dayAt, findRegion, latestDay, type Series } from './series';
import { totalOf } from './sum-series';

/** The days that two editions are versions of. Each counts as published on the last day that it has data for. */
interface Editions {
  before: Day;
  after: Day;
}

function checkFollows(old: Dataset, fresh: Dataset, { before, after }: Editions): void {
  const shared = fresh.regions.flatMap((series) => {
    const earlier = findRegion(old, series.region);
    return earlier ? [{ earlier, series }] : [];
  });
  const refuse = (cause: string): never => {
    throw new InputError(`This cannot update "${old.title}": ${cause}.`);
  };
  const period = ({ regions }: Dataset): string => (regions[0].step === 1 ? 'daily' : 'weekly');
  if (old.dated !== fresh.dated) refuse('one has dates, and the other has day numbers');
  if (period(old) !== period(fresh)) refuse(`those data are ${period(old)}, and these ${period(fresh)}`);
  if (old.measure.kind !== fresh.measure.kind)
    refuse(`those numbers are a ${old.measure.kind}, and these a ${fresh.measure.kind}`);
  if (shared.length === 0)
    refuse(
      `no region is in both, as this has "${fresh.regions[0].region}" and that "${old.regions[0].region}"`,
    );
  if (shared.some(({ earlier, series }) => (series.start - earlier.start) % series.step !== 0))
    refuse('their weeks end on different weekdays');
  if (after < before) {
    refuse(
      `it ends on ${formatDay(after, old.dated)}, and those data go on to ${formatDay(before, old.dated)}. It may be an older export`,
    );
  }
}

function entriesOf({ values, revisions }: Measured, day: Day, offset: number): Revision[] {
  if (!revisions) {
    return Array.from(values, (value, i) => ({ published: day, index: i + offset, value })).filter(
      ({ value }) => !Number.isNaN(value),
    );
  }
  const { published, index, value } = revisions;
  return Array.from(published, (on, k) => ({ published: on, index: index[k] + offset, value: value[k] }));
}

/** The old log, then whatever differs from it. An edition that ends on the same day replaces the last. */
function logged(old: Measured, offset: number, values: Float64Array, editions: Editions): Revisions {
  const earlier = entriesOf(old, editions.before, offset);
  const published = Math.max(editions.after, earlier.at(-1)?.published ?? editions.after);
  const entries = earlier.filter((entry) => entry.published < published);
  const known = new Float64Array(values.length).fill(old.revisions?.through === undefined ? Number.NaN : 0);
  for (const { index, value } of entries) known[index] = value;
  values.forEach((value, index) => {
    if (!Object.is(value, known[index])) entries.push({ published, index, value });
  });
  const through = old.revisions?.through === undefined ? undefined : published;
  return { ...revisionsOf(entries, through), predated: old.revisions ? old.revisions.predated : true };
}

/** Periods that the new edition no longer holds are kept, as an export often has only the last months. */
function succeeded(old: Measured, fresh: Measured, step: number, editions: Editions): Measured {
  const start = Math.min(old.start, fresh.start);
  const [oldAt, freshAt] = [old, fresh].map((each) => (each.start - start) / step);
  const length = Math.max(oldAt + old.values.length, freshAt + fresh.values.length);
  const values = new Float64Array(length).fill(Number.NaN);
  values.set(old.values, oldAt);
  values.set(fresh.values, freshAt);
  const opening = freshAt + fresh.values.findIndex((value) => !Number.isNaN(value));
  if (fresh.fromCumulative && opening >= freshAt) values[opening] -= totalOf(values.subarray(0, freshAt));
  const incomplete = [
    ...(old.incomplete ?? []).map((i) => i + oldAt).filter((i) => i < freshAt),
    ...(fresh.incomplete ?? []).map((i) => i + freshAt),
  ];
  return {
    measure: fresh.measure,
    start,
    values,
    fromCumulative: fresh.fromCumulative,
    thresholds: fresh.thresholds,
    incomplete: incomplete.length > 0 ? incomplete : undefined,
    revisions: fresh.revisions
      ? ownLog(old, oldAt, fresh, freshAt, editions)
      : logged(old, oldAt, values, editions),
  };
}

/** A file's own dates of report say more than its editions do. */
function ownLog(
  old: Measured,
  oldAt: number,
  fresh: Measured,
  freshAt: number,
  { before, after }: Editions,
): Revisions {
  const isOutside = ({ index }: Revision): boolean =>
    index < freshAt || index >= freshAt + fresh.values.length;
  const entries = [...entriesOf(old, before, oldAt).filter(isOutside), ...entriesOf(fresh, after, freshAt)];
  return revisionsOf(
    entries.sort((a, b) => a.published - b.published),
    fresh.revisions?.through,
  );
}

function succeededSeries(old: Series, fresh: Series, editions: Editions): Series {
  const { step } = fresh;
  const named = ({ others }: Series, { measure }: Measured): Measured | undefined =>
    others.find((other) => other.measure.name === measure.name);
  return {
    ...fresh,
    ...succeeded(old, fresh, step, editions),
    population: fresh.population ?? old.population,
    interventions: fresh.interventions ?? old.interventions,
    covariates: fresh.covariates ?? old.covariates,
    others: [
      ...fresh.others.map((other) => {
        const earlier = named(old, other);
        return earlier ? succeeded(earlier, other, step, editions) : other;
      }),
      ...old.others.filter((other) => !named(fresh, other)),
    ],
  };
}

/** Regions that are kept from the old data must refer to the same measures as the rest. */
function sharingMeasures(dataset: Dataset, fresh: Dataset): Dataset {
  const byName = new Map<string, Measure>(
    measuresOf(fresh)
      .slice(1)
      .map((measure) => [measure.name, measure]),
  );
  const regions = dataset.regions.map((series) => ({
    ...series,
    measure: fresh.measure,
    others: series.others.map((other) => ({
      ...other,
      measure: byName.get(other.measure.name) ?? other.measure,
    })),
  }));
  return { ...dataset, regions };
}

/** Keeps the old data's identity, and every region and measure, so that links still work. Throws an InputError. */
export function updated(old: Dataset, fresh: Dataset): Dataset {
  const editions = { before: latestDay(old), after: latestDay(fresh) };
  checkFollows(old, fresh, editions);
  const regions = [
    ...fresh.regions.map((series) => {
      const earlier = findRegion(old, series.region);
      return earlier ? succeededSeries(earlier, series, editions) : series;
    }),
    ...old.regions.filter(({ region }) => !findRegion(fresh, region)),
  ];
  const { measure, credit, recipe } = fresh;
  return sharingMeasures({ ...old, measure, credit, recipe, regions }, fresh);
}

/** How the modelled measure of a new edition differs from the old. */
export interface Changes {
  /** The last day of each. */
  before: Day;
  after: Day;
  newRegions: string[];
  absentRegions: string[];
  /** Values that the old edition had too, and that now differ. */
  revised: number;
  /** The largest of those changes first. */
  examples: { region: string; day: Day; was: number; is: number }[];
  /** The two disagree by more than late reports explain, as when the file is of something else. */
  isSuspect: boolean;
}

const EXAMPLES = 5;
const SUSPECT = { settledAfterDays: 56, share: 0.25, leastCount: 10 };

export function changesBetween(old: Dataset, fresh: Dataset): Changes {
  const before = latestDay(old);
  const size = ({ was, is }: Changes['examples'][number]): number => Math.abs(is - was);
  let examples: Changes['examples'] = [];
  const seen = { revised: 0, all: 0, fallen: 0, settled: 0, risenLate: 0 };
  for (const series of fresh.regions) {
    const earlier = findRegion(old, series.region);
    if (!earlier) continue;
    alignedWith(series, earlier).forEach((was, i) => {
      const [is, day] = [series.values[i], dayAt(series, i)];
      if (Number.isNaN(was + is) || (series.fromCumulative && i === 0)) return;
      const isSettled = day < before - SUSPECT.settledAfterDays;
      seen.all += Math.abs(was);
      if (isSettled) seen.settled += Math.abs(was);
      if (is === was) return;
      seen.revised++;
      if (is < was) seen.fallen += was - is;
      else if (isSettled) seen.risenLate += is - was;
      const change = { region: series.region, day, was, is };
      if (examples.length < EXAMPLES || size(change) > size(examples[EXAMPLES - 1]))
        examples = [...examples, change].sort((a, b) => size(b) - size(a)).slice(0, EXAMPLES);
    });
  }
  const exceeds = (change: number, base: number): boolean =>
    change > SUSPECT.share * base && (fresh.measure.kind !== 'count' || change >= SUSPECT.leastCount);
  const onlyIn = (one: Dataset, other: Dataset): string[] =>
    one.regions.map(({ region }) => region).filter((region) => !findRegion(other, region));
  return {
    before,
    after: latestDay(fresh),
    newRegions: onlyIn(fresh, old),
    absentRegions: onlyIn(old, fresh),
    revised: seen.revised,
    examples,
    isSuspect: exceeds(seen.fallen, seen.all) || exceeds(seen.risenLate, seen.settled),
  };
}
