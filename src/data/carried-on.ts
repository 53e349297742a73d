// A running total may start afresh each year. A short export does not show since when it counts, but the old data do.
import { least, max, range, sum } from 'd3-array';
import { type Day, formatIsoDay, isoDay, parseIsoDay } from './days';
import type { Measured } from './measures';
import { ownOrNamed } from './other-measures';
import { noteIn, withNote } from './recipe-notes';
import { type Dataset, findRegion, firstDay, latestDay, type Series } from './series';
import { smallestPlaces } from './small-places';
import { casesDuring } from './sum-series';

/** Where years and seasons begin. A week that holds such a day may count to either side. */
const BEGINNINGS = ['01-01', '07-01', '09-01', '10-01'];

/** A total of this share of the earlier counts, or more, carries them on. */
export const CARRIED_ON = 0.9;

/** A period's count is at most so many `times` the highest of the last `days`, and so many `cases` more. */
const PLAUSIBLE = { times: 4, days: 28, cases: 3 };

/** The day since which the running totals were last seen to count. */
export const countsFrom = (dataset: Dataset): Day | undefined =>
  parseIsoDay(noteIn(dataset, 'counts-from') ?? '');

/** One measure's first totals in the export, held against the old data, over the places that both have. */
class Opening {
  readonly total: number;
  /** The first period that they do not take from the old data. */
  readonly next: Day;
  private readonly step: number;

  constructor(
    old: Dataset,
    private readonly pairs: [old: Measured, fresh: Measured][],
    private readonly day: Day,
  ) {
    this.step = old.regions[0].step;
    this.total = sum(pairs, ([, fresh]) => fresh.values[0]);
    this.next = Math.min(day, latestDay(old) + this.step);
  }

  casesFrom(from: Day, before = this.next): number {
    return sum(this.pairs, ([earlier]) => casesDuring(earlier, this.step, from, before - 1));
  }

  carriesOn(from: Day): boolean {
    return this.total >= CARRIED_ON * this.casesFrom(from);
  }

  /** Whether they leave a likely count, if they began on that day. */
  fits(from: Day): boolean {
    const { step, next, day, total } = this;
    const lately = range(next - PLAUSIBLE.days, next, step).map((end) => this.casesFrom(end, end + step));
    const most = PLAUSIBLE.times * Number(max(lately)) * (1 + (day - next) / step) + PLAUSIBLE.cases;
    return this.carriesOn(from) && total - this.casesFrom(from) <= most;
  }

  /** Of several beginnings, the one that leaves a count like the old data's for that period, or for their last. */
  likeliest(days: Day[]): Day | undefined {
    const { step, next, day, total } = this;
    const due = this.casesFrom(day, day + 1) || this.casesFrom(next - step);
    return least(
      days.filter((from) => this.fits(from) && this.casesFrom(from) <= total),
      (from) => Math.abs(Math.log((total - this.casesFrom(from) + 1) / (due + 1))),
    );
  }
}

/** The periods up to `day` with which a year or a season may have begun. */
function beginningsBy(day: Day, step: number): Day[] {
  const year = Number(formatIsoDay(day).slice(0, 4));
  return [year - 1, year, year + 1]
    .flatMap((each) => BEGINNINGS.map((date) => isoDay(`${each}-${date}`)))
    .flatMap((first) => (step === 1 ? range(first - 3, first + 7) : [first, first + 7]))
    .filter((first) => first <= day)
    .map((first) => day - step * Math.floor((day - first) / step));
}

/** Whether a period that ends on this day may be the first of a year or a season. */
export const mayBeginSeason = (day: Day, step: number): boolean => beginningsBy(day, step).includes(day);

/** With less of the cases than this, some places do not speak for all. */
const FEW_PLACES = 0.1;

/** A total that falls at any other time was corrected. */
function startOf(opening: Opening, old: Dataset, day: Day): Day | undefined {
  const noted = countsFrom(old);
  const last = noted ?? firstDay(old);
  if (day < last) return undefined;
  if (opening.carriesOn(last) || !old.dated) return last;
  const { step } = old.regions[0];
  const all = sum(old.regions, (series) =>
    series.parent ? 0 : casesDuring(series, step, last, opening.next - 1),
  );
  if (opening.casesFrom(last) < FEW_PLACES * all) return last;
  const days = beginningsBy(day, step).filter((first) => noted === undefined || first >= opening.next);
  return opening.likeliest(days.map((first) => Math.min(first, opening.next))) ?? noted;
}

/** The export as if its totals had never started afresh. */
export function carriedOn(old: Dataset, fresh: Dataset): Dataset {
  const [day, first] = [firstDay(fresh), firstDay(old)];
  if (day <= first || !fresh.regions[0].fromCumulative) return fresh;
  const places = new Set(smallestPlaces(fresh));
  const openingOf = (name?: string): Opening => {
    const pairs = [...places].flatMap((series): [Measured, Measured][] => {
      const [earlier, own] = [findRegion(old, series.region), series].map((each) => ownOrNamed(each, name));
      return earlier && own?.start === day ? [[earlier, own]] : [];
    });
    return new Opening(old, pairs, day);
  };
  const start = startOf(openingOf(), old, day);
  if (start === undefined) return fresh;
  // Deaths may go on where cases start afresh, and a fresh start may turn out to have been a slip.
  const names = new Set(fresh.regions.flatMap(({ others }) => others.map(({ measure }) => measure.name)));
  const starts = new Map(
    [undefined, ...names].map((name) => {
      const opening = openingOf(name);
      return [name, !opening.fits(start) && opening.fits(first) ? first : start];
    }),
  );
  const lifted = (own: Measured, series: Series, name?: string): Measured => {
    const earlier = ownOrNamed(findRegion(old, series.region), name);
    if (!earlier || !own.fromCumulative) return own;
    const at = own.values.findIndex(Number.isFinite);
    const [before, all] = [starts.get(name) as Day, day].map((end) =>
      casesDuring(earlier, series.step, earlier.start, end - 1),
    );
    if (own.values[at] + before < CARRIED_ON * all && places.has(series)) return own;
    return { ...own, values: own.values.map((value, i) => (i === at ? value + before : value)) };
  };
  const regions = fresh.regions.map((series): Series => {
    const others = series.others.map((other) => lifted(other, series, other.measure.name));
    return { ...series, ...lifted(series, series), others };
  });
  // The export may have started afresh within its own dates.
  const own = Number(countsFrom(fresh));
  return withNote(
    { ...fresh, regions },
    'counts-from',
    formatIsoDay(own > day ? own : (starts.get(undefined) as Day)),
  );
}
