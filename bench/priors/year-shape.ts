import { type Day, seasonOf, seasonPhase, YEAR_DAYS } from '../../src/data/days';
import { dayAt, indexAt } from '../../src/data/series';
import type { YearShape } from '../../src/models/ensemble/prior/typical-year';
import { casesPerUnit } from '../../src/observation/scale';
import { mean } from '../../src/stats/summary';
import type { Group } from './examples';

const STEPS = { level: 52, holiday: 104 };
/** Standard deviations of the smoothing, in weeks. */
const BLUR = { level: 2, holiday: 0.4 };
/** As phases of the season: from early December to late January. */
const HOLIDAYS = [0.335, 0.485];
/** So that small counts do not swing. */
const ADDED_CASES = 3;

interface Week {
  phase: number;
  growth: number;
  weight: number;
}

/** The trimmed mean over regions of each week's growth. */
function weeksOf({ regions, weight }: Group, seasons: number[]): Week[] {
  const scales = regions.map(casesPerUnit);
  const days = new Set(
    regions.flatMap((series) => Array.from(series.values, (_, i): Day => dayAt(series, i))),
  );
  return [...days].flatMap((day) => {
    const growths = regions
      .map((series, r) => {
        const at = (on: Day): number => scales[r] * series.values[indexAt(series, on)] + ADDED_CASES;
        return Math.log(at(day) / at(day - 7));
      })
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const trimmed = growths.slice(growths.length >> 3, growths.length - (growths.length >> 3));
    return seasons.includes(seasonOf(day)) && growths.length >= 8
      ? [{ phase: seasonPhase(day - 3.5), growth: mean(trimmed), weight }]
      : [];
  });
}

/** `blank` is the weight of weeks without any growth that are averaged in. */
function smoothed(weeks: Week[], phase: number, blur: number, blank = 0): number {
  let [sum, weights] = [0, blank];
  for (const week of weeks) {
    const apart = ((((phase - week.phase + 1.5) % 1) - 0.5) * YEAR_DAYS) / 7;
    const weight = week.weight * Math.exp(-0.5 * (apart / blur) ** 2);
    sum += weight * week.growth;
    weights += weight;
  }
  return sum / weights;
}

/** Sums weekly growth within the phases, less its mean there, so that it ends where it began. */
function summed(steps: number, [from, to]: number[], growthAt: (phase: number) => number): number[] {
  const phases = Array.from({ length: steps }, (_, i) => (i + 0.5) / steps);
  const inside = phases.filter((phase) => phase > from && phase < to);
  const drift = mean(inside.map(growthAt));
  let level = 0;
  return phases.map((phase) => {
    const before = level;
    if (inside.includes(phase)) level += ((growthAt(phase) - drift) * YEAR_DAYS) / 7 / steps;
    return before;
  });
}

export function yearShape(groups: Group[], seasons: number[]): YearShape {
  const weeks = groups.flatMap((group) => weeksOf(group, seasons));
  const level = summed(STEPS.level, [0, 1], (phase) => smoothed(weeks, phase, BLUR.level));
  const yearly = Math.log(mean(level.map(Math.exp)));
  const rest = weeks.map((week) => ({
    ...week,
    growth: week.growth - smoothed(weeks, week.phase, BLUR.level),
  }));
  return {
    level: level.map((value) => value - yearly),
    holiday: summed(STEPS.holiday, HOLIDAYS, (phase) => smoothed(rest, phase, BLUR.holiday, 0.5)),
  };
}
