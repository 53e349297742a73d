import type { Day } from '../../data/days';
import type { Disease } from '../../data/diseases';
import { isOfDeaths, isSevereOutcome, type Measure } from '../../data/measures';
import { dayAt, indexAt } from '../../data/series';
import { sum } from '../../stats/summary';
import { type Grid, type TransmissionChange, transmissionFactor } from '../contract';
import type { Course } from '../renewal/epidemic';
import { infectiousness } from '../renewal/generation-interval';

/** However much transmission rises, no more than this share of a population is infected in a day. */
const MOST_IN_A_DAY = 0.02;

/** In round days. */
const INCUBATION: Record<Disease, number> = {
  'covid-19': 3,
  influenza: 1,
  sars: 4,
  rsv: 4,
  measles: 12,
  mpox: 7,
  ebola: 11,
  pertussis: 8,
  chickenpox: 14,
  mumps: 16,
  rubella: 16,
  'non-contagious': 0,
  custom: 0,
};
const ONSET_TO_ADMISSION = 3;
const SOONEST_DEATH = 14;

/** Those who are already infected still fall ill, so a change takes this many days to show, or longer. */
export function leastLagOf(measure: Measure, disease: Disease): number {
  const days = INCUBATION[disease] + (isSevereOutcome(measure) ? ONSET_TO_ADMISSION : 0);
  return isOfDeaths(measure) ? Math.max(SOONEST_DEATH, days) : days;
}

/**
 * Multiplies the Re that a path implies, and runs the renewal equation forward. The path's cases are scaled by how
 * its infections changed, so no change leaves them as they are, and a deeper cut never raises them.
 */
export class Scenario {
  private changed = new Float64Array(0);
  private lastCourse?: Course;

  constructor(
    private readonly changes: readonly TransmissionChange[],
    private readonly to: Day,
    private readonly grids: Record<string, Grid>,
    private readonly population = 1e10,
    private readonly leastLag = 0,
  ) {}

  private get isIdle(): boolean {
    return this.changes.every(({ factor }) => factor === 1);
  }

  get notices(): string[] {
    return this.leastLag > 1 && !this.isIdle
      ? [`A change in transmission takes ${this.leastLag} days or more to show in the reports.`]
      : [];
  }

  onLevel(): (day: Day) => number {
    const { lastCourse, grids } = this;
    const [re, cases, unchanged] = [grids.re.length, grids.cases.length, 1].map((length) =>
      new Float64Array(length).fill(1),
    );
    if (lastCourse) {
      const level = lastCourse.all.map(() => 1);
      this.apply({ ...lastCourse, local: level, all: level }, { re, cases, unchanged });
    }
    return (day) => cases[indexAt(grids.cases, day)];
  }

  apply(course: Course, { re, cases, unchanged }: Record<string, Float64Array>): void {
    const { start, lag, local, all, interval } = course;
    const { changes, to, grids } = this;
    const fitted = Math.max(0, indexAt(grids.cases, to) + 1);
    unchanged[0] = sum(cases.subarray(fitted, fitted + 7 / grids.cases.step));
    if (this.isIdle) return;
    this.lastCourse = course;
    if (this.changed.length !== all.length) this.changed = all.slice();
    const { changed } = this;
    changed.set(all);
    for (let i = to + 1 - start; i < all.length; i++) {
      const factor = transmissionFactor(changes, start + i);
      const pressure = infectiousness(changed, i, interval) / infectiousness(all, i, interval) || 0;
      const most = Math.max(local[i], MOST_IN_A_DAY * this.population);
      changed[i] += Math.min(most, local[i] * factor * pressure) - local[i];
      re[start + i - grids.re.start] *= factor;
    }
    for (let k = fitted; k < cases.length; k++) {
      let [before, after] = [0, 0];
      for (
        let i = dayAt(grids.cases, k) - Math.max(lag, this.leastLag) - start, days = 0;
        days < grids.cases.step;
        days++, i--
      ) {
        before += all[i];
        after += changed[i];
      }
      if (before > 0) cases[k] *= Math.max(0, after) / before;
    }
  }
}
