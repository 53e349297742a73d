// The blend forecasts weekly totals. Here each forecast is joined to the past, as one daily course that implies Re.
import type { Day } from '../../data/days';
import { alignedWith, withRole } from '../../data/other-measures';
import { dayAt, indexAt } from '../../data/series';
import { DailyRhythm } from '../../observation/daily-rhythm';
import type { Observed } from '../../observation/observe';
import { drawNegativeBinomial } from '../../stats/counts';
import { expInto } from '../../stats/fast-math';
import { Rng } from '../../stats/rng';
import type { Grid, Projection } from '../contract';
import { countNoise, toCount, toLevel } from '../ensemble/scale';
import { type Weeks, weeksOf } from '../ensemble/weeks';
import type { Course } from '../renewal/epidemic';
import { infectiousnessInto, plausibleIntervals } from '../renewal/generation-interval';
import type { AutoSettings } from './info';
import { between, dailyInto, WeeklySmoother } from './weekly-smoother';

/** The curve always spans these weeks, so that no figure depends on the horizon or on the period shown. */
export const WEEKS_AHEAD = 10;
const FEWEST_WEEKS_BACK = 30;
/** The variance of a week's level about the curve, beyond chance in small counts. */
const REPORTING_NOISE = 0.06 ** 2;
/** The share of cases that is imported is averaged over this many days. */
const IMPORT_DAYS = 21;
const LOG_7 = Math.log(7);

export class BlendPaths {
  readonly course: Course;
  private readonly past: Weeks;
  private readonly levels: Float64Array;
  private readonly smoother: WeeklySmoother;
  private readonly intervals: Float64Array[];
  private readonly localShares: Float64Array;
  private readonly pressure: Float64Array;
  private readonly ahead: Record<string, Float64Array>;
  private readonly rhythm?: DailyRhythm;
  private readonly own = new Rng(0);
  private readonly noise = new Rng(0);

  /** `forecast` runs at least `WEEKS_AHEAD` weeks past its last fitted day. */
  constructor(
    observed: Observed,
    private readonly forecast: Projection,
    private readonly grids: Record<string, Grid>,
    { generationMean, generationSd, generationDoubt, delayMean }: AutoSettings,
  ) {
    const { series, counts } = observed;
    const { from, to } = forecast;
    const lag = Math.round(delayMean);
    this.intervals = plausibleIntervals(generationMean, generationSd, generationDoubt / 100);
    const start =
      Math.min(grids.re.start, grids.cases.start - lag - 7) -
      this.intervals[this.intervals.length - 1].length;
    const weeks = Math.min(
      Math.ceil((to + 1 - from) / 7),
      Math.max(FEWEST_WEEKS_BACK, Math.ceil((to - start) / 7)),
    );
    this.past = weeksOf(observed, from, to, Math.max(2, weeks));
    this.levels = Float64Array.of(
      ...this.past.levels,
      ...new Array<number>(WEEKS_AHEAD).fill(this.past.levels.findLast(Number.isFinite) ?? 0),
    );
    const { unsettled, scatter, scatterAhead } = this.past;
    const usualScatter = scatterAhead[scatterAhead.length - 1];
    this.smoother = new WeeklySmoother(
      this.levels.map(
        (level, week) =>
          countNoise(level) + REPORTING_NOISE + (unsettled[week] ?? 0) + (scatter[week] ?? usualScatter),
      ),
    );
    const all = new Float64Array(grids.re.start + grids.re.length - start);
    this.course = { start, lag, all, local: all.slice(), interval: this.intervals[0] };
    this.pressure = all.slice();
    this.localShares = localSharesOf(observed, start + lag, all.length, to);
    this.ahead = { cases: new Float64Array(forecast.series.cases.length) };
    if (series.step === 1) this.rhythm = new DailyRhythm(counts, indexAt(series, to));
  }

  project(ranks: Float64Array, rng: Rng, out: Record<string, Float64Array>): void {
    const { forecast, levels, past, course, ahead, grids } = this;
    const { to } = forecast;
    const own = this.own.reseed(rng.integer(2 ** 30));
    course.interval = this.intervals[own.integer(this.intervals.length)];
    ahead.season = out.season;
    forecast.project(ranks, rng, ahead);
    const [weeksBack, periods] = [past.levels.length, 7 / grids.cases.step];
    for (let week = 0; week < WEEKS_AHEAD; week++) {
      let total = 0;
      for (let k = 0; k < periods; k++) total += ahead.cases[week * periods + k];
      levels[weeksBack + week] = toLevel(total);
    }
    const revision = Math.sqrt(past.unsettled[weeksBack - 2]) * own.normal();
    const noise = this.noise.reseed(own.integer(2 ** 30));
    const curve = this.smoother.draw(levels, own);
    const known = levels[weeksBack - 2] + revision;
    // Half a case, as the forecast is not rounded and a tie is no growth.
    const before = toCount(Number.isNaN(known) ? curve[weeksBack - 2] : known) + 0.5;
    out.growth[0] = toCount(levels[weeksBack]) / before;

    const { all, local } = course;
    dailyInto(curve, this.weekAt(course.start + course.lag), -LOG_7, all);
    expInto(all, 0, all.length, all);
    for (let i = 0; i < all.length; i++) local[i] = all[i] * this.localShares[i];
    const firstRe = grids.re.start - course.start;
    infectiousnessInto(all, firstRe, all.length, course.interval, this.pressure);
    for (let k = 0; k < out.re.length; k++) out.re[k] = local[firstRe + k] / this.pressure[firstRe + k];

    const fitted = indexAt(grids.cases, to) + 1;
    out.cases.set(ahead.cases.subarray(0, out.cases.length - fitted), fitted);
    this.drawReports(curve, noise, out.cases.subarray(0, fitted));
  }

  private weekAt(day: Day): number {
    return this.past.levels.length - 1 + (day - this.forecast.to + 3) / 7;
  }

  /** The past as it might have been reported, so that its ranges mean what those of the forecast do. */
  private drawReports(curve: Float64Array, noise: Rng, out: Float64Array): void {
    const { rhythm, past, grids } = this;
    const levelOn = (day: Day): number => between(curve, this.weekAt(day));
    for (let k = out.length - 1, week = past.levels.length - 1; k >= 0; week--) {
      const level = levelOn(dayAt(grids.cases, k) - 3);
      if (!rhythm) {
        out[k--] = drawNegativeBinomial(noise, toCount(level), 1 / REPORTING_NOISE);
        continue;
      }
      const shares = rhythm.drawShares(noise, 0);
      const error =
        Math.sqrt(countNoise(level) + REPORTING_NOISE + (past.scatterAhead[week] ?? 0)) * noise.normal();
      for (let day = 6; day >= 0 && k >= 0; day--, k--)
        out[k] = toCount(levelOn(dayAt(grids.cases, k)) + error) * shares[day];
    }
  }
}

/** By day of report from `first`: the share of cases that were infected locally. It holds after `to`. */
function localSharesOf({ series, scale }: Observed, first: Day, days: number, to: Day): Float64Array {
  const imported = withRole(series, 'imported');
  const shares = new Float64Array(days).fill(1);
  if (!imported || scale !== 1) return shares;
  const imports = alignedWith(series, imported);
  return shares.map((_, t) => {
    const last = indexAt(series, Math.min(to, first + t + IMPORT_DAYS / 2));
    let [part, whole] = [0, 1];
    for (let i = Math.max(0, last + 1 - IMPORT_DAYS / series.step); i <= last; i++) {
      part += Math.max(0, imports[i] || 0);
      whole += Math.max(0, series.values[i] || 0);
    }
    return Math.max(0.01, 1 - part / whole);
  });
}
