// Which typical year a place follows, if any: from what is known of it, and from how its counts have moved.
import type { Day } from '../../../data/days';
import type { Climate } from '../../../data/series';
import { logistic, logit } from '../../../stats/special';
import { countNoise } from '../scale';
import { HALF_YEAR, TypicalYear, type YearShape } from './typical-year';

/** Before any report is seen. */
const UNKNOWN = { north: 0.85, south: 0.08, tropics: 0.07 };

const EVIDENCE = {
  /** The standard deviation of a week's growth about the typical. */
  spread: 0.25,
  /** The chance that a season is an ordinary one, and how much of each week's evidence on that is kept to the next. */
  ordinary: 0.97,
  memory: 0.85,
};

export interface Followed {
  year: TypicalYear;
  /** That the place has these seasons. */
  chance: number;
  /** That it has, and that this one runs to form. A pandemic in summer does not. */
  weight: number;
}

/** For each week, latest first: the log of how much better the typical year explains its growth than no change does. */
function evidenceFor(year: TypicalYear, levels: readonly number[], end: Day): number[] {
  return levels.slice(1).map((_, back) => {
    const [after, before] = [levels[levels.length - 1 - back], levels[levels.length - 2 - back]];
    const variance = EVIDENCE.spread ** 2 + 2 * countNoise(before);
    const logDensity = (expected: number): number =>
      -2.5 * Math.log1p((after - before - expected) ** 2 / (4 * variance));
    return logDensity(year.level(end - 7 * back) - year.level(end - 7 * back - 7)) - logDensity(0) || 0;
  });
}

export function typicalYears(shape: YearShape): Record<'north' | 'south', TypicalYear> {
  return { north: new TypicalYear(shape), south: new TypicalYear(shape, HALF_YEAR) };
}

/** `levels` are weekly, up to `end`. The likelier year comes first. */
export function yearsFollowed(
  years: ReturnType<typeof typicalYears>,
  known: Climate | undefined,
  levels: readonly number[],
  end: Day,
): Followed[] {
  const sides = (['north', 'south'] as const)
    .filter((side) => known === undefined || known === side)
    .map((side) => {
      const evidence = evidenceFor(years[side], levels, end);
      const total = (memory: number): number => evidence.reduceRight((sum, value) => memory * sum + value, 0);
      return { year: years[side], log: Math.log(UNKNOWN[side]) + total(1), recent: total(EVIDENCE.memory) };
    });
  const logs = [...sides.map(({ log }) => log), ...(known ? [] : [Math.log(UNKNOWN.tropics)])];
  return sides
    .map(({ year, log, recent }) => {
      const chance = 1 / logs.reduce((sum, other) => sum + Math.exp(other - log), 0);
      return { year, chance, weight: chance * logistic(logit(EVIDENCE.ordinary) + recent) };
    })
    .sort((a, b) => b.chance - a.chance);
}
