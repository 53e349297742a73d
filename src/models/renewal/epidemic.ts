import type { Day } from '../../data/days';
import { expInto, LogArray } from '../../stats/fast-math';
import { infectiousnessInto } from './generation-interval';
import { type Problem, SEED_DAYS } from './problem';

/** What a latent vector implies. Day t of the window is at index `lead + t`; earlier entries are its past. */
export class Epidemic {
  readonly lead: number;
  /** Local ones. */
  readonly infections: Float64Array;
  /** Λ and log Re, from the day before the window. */
  readonly pressure: Float64Array;
  readonly logRe: Float64Array;
  /** The infections that come to be counted on each day. */
  readonly counted: Float64Array;
  /** Reports per infection, by day of the window modulo 7. */
  readonly weekday = new Float64Array(7).fill(1);
  /** Views of the window and the day before it. */
  private readonly fitted: { infections: Float64Array; pressure: LogArray; logRe: Float64Array };

  constructor(
    private readonly problem: Problem,
    daysAhead = 0,
    lead = problem.interval.length,
  ) {
    this.lead = lead;
    this.infections = new Float64Array(lead + problem.days + daysAhead);
    this.pressure = this.infections.slice();
    this.logRe = this.infections.slice();
    this.counted = problem.delay.length > 1 ? this.infections.slice() : this.infections;
    this.fitted = {
      infections: this.infections.subarray(lead - 1),
      pressure: new LogArray(problem.days + 1),
      logRe: this.logRe.subarray(lead - 1),
    };
  }

  /** Sets all but Λ and Re. Before the window, growth is exponential. */
  setInfections(latent: Float64Array): void {
    const { lead, infections } = this;
    const { days, weekdays, border } = this.problem;
    const shrink = Math.exp(latent[0] - latent[1]);
    expInto(latent, SEED_DAYS - 1, days + 1, this.fitted.infections);
    for (let i = lead - 2; i >= 0; i--) infections[i] = infections[i + 1] * shrink;
    for (let k = 0; k < weekdays; k++) this.weekday[k] = Math.exp(latent[border + k]);
    this.count(0, days);
  }

  /** Also solves the renewal equation I[t] = Re[t] Λ[t] for Re. */
  set(latent: Float64Array): void {
    const { lead, infections, pressure, logRe, fitted } = this;
    const { days, interval, imports, importedPressure } = this.problem;
    this.setInfections(latent);
    infectiousnessInto(infections, lead - 1, lead + days, interval, pressure);
    pressure[lead - 1] += imports?.before ?? 0;
    for (let t = 0; t < days; t++) pressure[lead + t] += importedPressure[t];
    for (let t = -1; t < days; t++) fitted.pressure.values[t + 1] = pressure[lead + t];
    fitted.pressure.logInto(fitted.logRe);
    for (let t = -1; t < days; t++) logRe[lead + t] = latent[SEED_DAYS + t] - logRe[lead + t];
    logRe[lead - 2] = logRe[lead - 1];
  }

  /** Carries the infections of the days before `end` through the delay. */
  count(first: number, end: number): void {
    const { infections, counted, lead } = this;
    const { delay } = this.problem;
    if (counted === infections) return;
    for (let i = lead + Math.max(first, delay.length - 1); i < lead + end; i++) {
      let total = 0;
      for (let s = 0; s < delay.length; s++) total += delay[s] * infections[i - s];
      counted[i] = total;
    }
  }

  /** The mean eventual report of local cases for day t of the window. */
  expectedOn(t: number): number {
    return this.counted[this.lead + t] * this.weekday[t % 7];
  }

  expectedOver(first: number, last: number): number {
    let total = 0;
    for (let t = first; t <= last; t++) total += this.expectedOn(t);
    return total;
  }
}

/** The infections behind one path, by day from `start`. They are counted `lag` days later. */
export interface Course {
  start: Day;
  lag: number;
  local: Float64Array;
  /** With the imported ones. */
  all: Float64Array;
  interval: Float64Array;
}
