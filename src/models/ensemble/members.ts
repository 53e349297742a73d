import type { MEMBER_NAMES } from './about';
import { UNSEASONAL_COUNT } from './features';
import type { Regression } from './regression';

export const SKILL = { memory: 0.92, sharpness: 10 };

interface Member {
  parameter: keyof typeof MEMBER_NAMES;
  firstWeight: number;
  /** What it cannot do without. */
  needs?: 'seasons' | 'indicator';
  /** Of the first features, as a view that follows the regression's learning. The indicator's member uses them for a region that has none. */
  coefficients(regression: Regression): Float64Array;
}

export const MEMBERS: readonly Member[] = [
  {
    parameter: 'typicalWeight',
    firstWeight: 1,
    coefficients: ({ typical }) => typical.subarray(0, UNSEASONAL_COUNT),
  },
  {
    parameter: 'learntWeight',
    firstWeight: 1,
    coefficients: ({ learntUnseasonal }) => learntUnseasonal.subarray(0, UNSEASONAL_COUNT),
  },
  {
    parameter: 'typicalSeasonalWeight',
    firstWeight: 1,
    needs: 'seasons',
    coefficients: ({ typical }) => typical,
  },
  {
    parameter: 'learntSeasonalWeight',
    firstWeight: 1,
    needs: 'seasons',
    coefficients: ({ learnt }) => learnt,
  },
  { parameter: 'flatWeight', firstWeight: 0.1, coefficients: () => new Float64Array(0) },
  {
    parameter: 'indicatorWeight',
    firstWeight: 8,
    needs: 'indicator',
    coefficients: ({ typical }) => typical,
  },
];

/** Each member's recent mean error, in units of the forecast's spread. Its weight falls off exponentially with that. */
export class MemberSkill {
  private readonly errors = new Float64Array(MEMBERS.length);
  private readonly thisWeek = new Float64Array(MEMBERS.length);

  /** The weights of a week's regions add up to 1 at most. */
  add(member: number, miss: number, weight: number): void {
    this.thisWeek[member] += weight * miss;
  }

  /** A week that counts only in part makes as much less of the past forgotten. */
  endWeek(part: number): void {
    const { errors, thisWeek } = this;
    for (let m = 0; m < errors.length; m++)
      errors[m] += (1 - SKILL.memory) * (thisWeek[m] - part * errors[m]);
    thisWeek.fill(0);
  }

  weigh(has: { seasons: boolean; indicator: boolean }, weights: Float64Array): void {
    let total = 0;
    for (let m = 0; m < MEMBERS.length; m++) {
      const { firstWeight, needs } = MEMBERS[m];
      weights[m] = needs && !has[needs] ? 0 : firstWeight * Math.exp(-SKILL.sharpness * this.errors[m]);
      total += weights[m];
    }
    for (let m = 0; m < MEMBERS.length; m++) weights[m] /= total;
  }
}
