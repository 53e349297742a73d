import { SKILL } from './members';
import type { SteadyLevel } from './steady-level';

/** The odds on a steady level when it errs as much as the wave does, and the error that it starts with. */
const SHARE = { odds: 1.5, firstError: 0.4 };

/** How much of one horizon's forecast goes to the steady level, and not to the members that expect a wave. */
export class SteadyShare {
  /** The steady level's recent mean error less the wave's, in spreads. */
  private handicap = SHARE.firstError;
  private thisWeek = 0;
  private odds = 0;

  /** The weights of a week's regions add up to 1. */
  add(handicap: number, weight: number): void {
    this.thisWeek += weight * handicap;
  }

  endWeek(): void {
    this.handicap += (1 - SKILL.memory) * (this.thisWeek - this.handicap);
    this.thisWeek = 0;
    this.odds = SHARE.odds * Math.exp(-SKILL.sharpness * this.handicap);
  }

  of({ holds }: Pick<SteadyLevel, 'holds'>): number {
    return (this.odds * holds) / (1 + this.odds * holds);
  }
}
