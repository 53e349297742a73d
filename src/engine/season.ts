// What whole-season paths say of the peak, and of when the wave levels off.
import { bisectLeft, bisectRight, greatest, range } from 'd3-array';
import { type Day, fromNewYear } from '../data/days';
import { dayAt, indexAt, lastDay } from '../data/series';
import type { Work } from '../models/contract';
import { type FlatPoint, flatPoint } from '../models/flat-points';
import { isLoneSpike } from '../observation/lone-spike';
import type { Observed } from '../observation/observe';
import { reportedWeek } from '../observation/week-totals';
import { type Interval, intervalOf } from '../stats/interval';
import { mean, median } from '../stats/summary';
import { type Band, bandOf } from './bands';
import { Columns, type Paths } from './columns';

export interface Peak {
  /** That no later week will be as high as one that has been reported. */
  chancePast: number;
  /** The last day of the highest week: its median, and the shortest run of weeks that holds about 80% of the paths. */
  day: { median: Day; first: Day; last: Day };
  size: Interval;
  /** Each path's day and size. */
  days: Float64Array;
  sizes: Float64Array;
}

export interface SeasonOutlook {
  /** Weekly, from the trough before this wave to the one after. */
  weeks: Band;
  runningTotal: Band;
  peak: Peak;
  /** Why no week is named for the peak, though the paths have one. */
  undated?: string;
  /** A week that was reported as higher than the peak, and is not counted as one. */
  passedOver?: { day: Day; value: number };
  flatPoints: FlatPoint[];
  /** The paths end soon, just before the next wave is due. */
  endsBeforeWave?: boolean;
}

/** An 80% range of more weeks than this is no date, and a peak of fewer cases is mostly chance. */
const LIMITS = { weeks: 10, cases: 10 };

/** A season ends in a trough and not at zero, so its last thousandth has no date to speak of. */
const FLAT_SHARES = [0.5, 0.75, 0.9, 0.99];

const RANGE = 0.8;

/** Whole weeks seldom hold exactly 80%, and those from the 10th to the 90th percentile would hold far more. */
function likeliestWeeks(days: Float64Array): Peak['day'] {
  const sorted = days.toSorted();
  const middle = sorted[sorted.length >> 1];
  let best = { median: middle, first: middle, last: middle, share: 0 };
  for (let span = 0; best.share < RANGE; span += 7) {
    const runs = Array.from({ length: span / 7 + 1 }, (_, back) => {
      const [first, last] = [middle - 7 * back, middle - 7 * back + span];
      return {
        median: middle,
        first,
        last,
        share: (bisectRight(sorted, last) - bisectLeft(sorted, first)) / sorted.length,
      };
    });
    const longer = runs.reduce((most, run) => (run.share > most.share ? run : most));
    if (span > 0 && longer.share - RANGE > RANGE - best.share) break;
    best = longer;
  }
  return { median: middle, first: best.first, last: best.last };
}

/** True peaks are often that sharp in weeks that end within so many days of New Year. */
const HOLIDAY_DAYS = 10;

/** The indices of reported weeks that stand alone. A backlog swells only a count. */
function spikesIn({ grid, columns }: Paths, to: Day, casesPerValue: number, observed?: Observed): number[] {
  if (observed && observed.series.measure.kind !== 'count') return [];
  const weeks = range(indexAt(grid, to) + 1).map((i) => casesPerValue * median(columns.column(i)));
  // The fit may take the spike at its word, and leave out the week after it.
  if (observed && lastDay(observed.series) >= to + 7) weeks.push(reportedWeek(observed, to + 7));
  return range(1, weeks.length - 1).filter(
    (i) =>
      Math.abs(fromNewYear(dayAt(grid, i))) > HOLIDAY_DAYS &&
      isLoneSpike(weeks[i - 1], weeks[i], weeks[i + 1]),
  );
}

/** The highest of those weeks, and of those with a backlog, if it tops the peak. */
function passedOverIn(
  observed: Observed,
  { grid }: Paths,
  spikes: number[],
  casesPerValue: number,
  { size }: Peak,
): SeasonOutlook['passedOver'] {
  const { series, findings } = observed;
  const backlogs = findings.flatMap(({ code, index }) =>
    code === 'backlog' ? indexAt(grid, dayAt(series, index) + 6) : [],
  );
  const weeks = [...spikes, ...backlogs.filter((i) => i >= 0)].map((i) => {
    const day = Math.min(dayAt(grid, i), lastDay(series));
    return { day, value: reportedWeek(observed, day) / casesPerValue };
  });
  return greatest(
    weeks.filter(({ value }) => value > size.median),
    ({ value }) => value,
  );
}

function peakOf({ grid, columns }: Paths, to: Day, spikes: number[]): Peak {
  const [days, sizes] = [new Float64Array(columns.draws), new Float64Array(columns.draws).fill(-1)];
  for (let i = 0; i < grid.length; i++) {
    if (spikes.includes(i)) continue;
    const column = columns.column(i);
    for (let k = 0; k < columns.draws; k++)
      if (column[k] > sizes[k]) [days[k], sizes[k]] = [dayAt(grid, i), column[k]];
  }
  return {
    chancePast: mean(days.map((day) => Number(day <= to))),
    day: likeliestWeeks(days),
    size: intervalOf(sizes),
    days,
    sizes,
  };
}

function summed({ grid, columns }: Paths): Paths {
  const totals = new Columns(grid.length, columns.draws);
  const running = new Float64Array(columns.draws);
  for (let i = 0; i < grid.length; i++) {
    const column = columns.column(i);
    for (let k = 0; k < running.length; k++) running[k] += column[k];
    totals.column(i).set(running);
  }
  return { grid, columns: totals };
}

function flatPointsOf({ grid, columns }: Paths): FlatPoint[] {
  const final = columns.column(grid.length - 1);
  const weekly = Array.from({ length: grid.length }, (_, i) => columns.column(i));
  return FLAT_SHARES.map((share) => {
    const days = final.map((total, k) => {
      const i = weekly.findIndex((column) => column[k] >= share * total);
      const before = weekly[i - 1]?.[k] ?? 0;
      return dayAt(grid, i - 1 + ((share * total - before) / (weekly[i][k] - before) || 0));
    });
    return flatPoint(share, days, share * median(final));
  });
}

function whyUndated({ size, day }: Peak, firstWeek: Day, casesPerValue: number): string | undefined {
  if (size.median * casesPerValue < LIMITS.cases)
    return 'The numbers are too small for a peak to stand out from chance.';
  // The first week is then the tail of the wave before.
  if (day.median === firstWeek) return 'This season has shown no rise, so it has no peak to name.';
  return day.last - day.first >= 7 * LIMITS.weeks
    ? 'It is too uncertain to name a week for the peak.'
    : undefined;
}

/** So many `weeks` after the peak, the last two have risen to `times` the quietest month since, and to a `share` of the peak. */
const NEW_WAVE = { weeks: 16, times: 2.5, share: 0.2 };

/** The typical year expects nothing more before its trough, so it would call the peak past. */
function risesAgain({ grid, columns }: Paths, { day, size }: Peak, to: Day, casesPerValue: number): boolean {
  const since = range(indexAt(grid, day.median), indexAt(grid, to) + 1).map((i) => columns.column(i)[0]);
  if (since.length <= NEW_WAVE.weeks) return false;
  const latest = mean(since.slice(-2));
  const quietest = Math.min(...since.slice(3).map((_, k) => mean(since.slice(k, k + 4))));
  return (
    latest >
      Math.max(NEW_WAVE.times * quietest, NEW_WAVE.share * size.median, LIMITS.cases / casesPerValue) &&
    latest > mean(since.slice(-4, -2))
  );
}

export const WAVE_FOLLOWS =
  'That leaves out the next wave, which usually comes within months and may be higher.';

/** With two waves a year, what is said in one's last weeks would pass for a word on the next. */
const LAST_WEEKS = 10;

/** Or why there is none. `casesPerValue` turns the paths' values back into the cases behind them. */
export function* seasonOutlook(
  paths: Paths,
  to: Day,
  casesPerValue: number,
  hasTwoWaves = false,
  observed?: Observed,
): Work<SeasonOutlook | string> {
  const spikes = spikesIn(paths, to, casesPerValue, observed);
  const peak = peakOf(paths, to, spikes);
  if (risesAgain(paths, peak, to, casesPerValue))
    return 'A new wave is rising outside the usual season, so its peak cannot be dated.';
  const totals = summed(paths);
  const undated = whyUndated(peak, paths.grid.start, casesPerValue);
  const [weeks, runningTotal] = [yield* bandOf(paths, Infinity, 0), yield* bandOf(totals, Infinity, 0)];
  const endsBeforeWave = hasTwoWaves && paths.grid.length - 1 - indexAt(paths.grid, to) <= LAST_WEEKS;
  const passedOver = observed && passedOverIn(observed, paths, spikes, casesPerValue, peak);
  return { weeks, runningTotal, peak, undated, passedOver, flatPoints: flatPointsOf(totals), endsBeforeWave };
}
