// How counts fill in, by the chain ladder: each step from one age to the next is learnt from the periods that took it.
import { weekday } from '../../data/days';
import { clamp } from '../../stats/special';
import { median } from '../../stats/summary';
import type { Triangle, Version } from './triangle';

const LEARNING = {
  /** In versions: how fast the size of a step is forgotten, so that it follows a drift. Weekdays change more slowly. */
  memory: { daily: 6, other: 12 },
  /** Small counts are remembered for longer, until they hold this many cases. */
  rememberedCases: 300,
  weekdayMemory: 56,
  /** A weekday's own steps count as much as the usual pattern once this many cases were expected in them. */
  weekdayCases: 30,
  /** The other regions' steps count as this many of a region's own periods, and this many cases. */
  pooledPeriods: 4,
  pooledCases: 100,
  /** A step counts for no more than this many times the usual share, plus this much: a glitch must not become the rule. */
  largestStep: { times: 4, plus: 0.15 },
};

/** Arrays by age and weekday are indexed `7 * age + weekday`, with the weekday of the version at that age. */
const WEEKDAYS = 7;

/** What was added and withdrawn in steps, and the counts that they led to. */
export interface Steps {
  up: Float64Array;
  down: Float64Array;
  volume: Float64Array;
}

type Step = Record<keyof Steps, number>;

/** So many cases may come or go by chance, however small the count. */
const CHANCE_CASES = 3;

/** As shares of a period's eventual count: what is still to be added and withdrawn. */
export interface Remaining {
  up: Float64Array;
  down: Float64Array;
}

export function emptySteps(ages: number): Steps {
  const zeros = (): Float64Array => new Float64Array(ages * WEEKDAYS);
  return { up: zeros(), down: zeros(), volume: zeros() };
}

export function slotOf({ lag }: Triangle, age: number, day: number): number {
  return WEEKDAYS * age + (lag === 1 ? weekday(day) : 0);
}

/** One region's steps, with the recent ones weighing most. */
export class DelayLearner {
  readonly recent: Steps;
  private readonly lasting: Steps;
  /** By age, the weight of the periods in `recent`. */
  private readonly periods: Float64Array;

  /** `pooled` are the steps of comparable regions, which a small region leans on. While the delays drift, it forgets fast. */
  constructor(
    private readonly triangle: Triangle,
    private readonly pooled?: Steps,
    private readonly isDrifting = false,
  ) {
    const { ages } = triangle;
    this.recent = emptySteps(ages);
    this.lasting = emptySteps(ages);
    this.periods = new Float64Array(ages);
  }

  learn(before: Version, after: Version): void {
    const { triangle, recent, lasting, periods } = this;
    const aged = after.last - before.last;
    const perVersion = median(after.values.subarray(0, 14).filter(Number.isFinite)) || 0;
    const shortest = triangle.lag === 1 ? LEARNING.memory.daily : LEARNING.memory.other;
    const longest = this.isDrifting ? shortest : LEARNING.weekdayMemory;
    const kept = triangle.isLumpy
      ? 1
      : Math.exp(-1 / clamp(LEARNING.rememberedCases / perVersion, shortest, longest));
    const lastingKept = Math.exp(-1 / LEARNING.weekdayMemory);
    for (let age = 0; age < triangle.ages; age++) {
      const [from, to] = [before.values[age], after.values[age + aged]];
      if (!(from >= 0 && to >= 0)) continue;
      const slot = slotOf(triangle, age, before.day);
      periods[age] = kept * periods[age] + 1;
      const step = this.bounded(age, slot, from, to, perVersion);
      addStep(recent, age, slot, kept, step);
      addStep(lasting, age, slot, lastingKept, step);
    }
  }

  private bounded(age: number, slot: number, from: number, to: number, perVersion: number): Step {
    const { times, plus } = LEARNING.largestStep;
    const [own, others] = [totalsAt(this.lasting, age), this.pooled && totalsAt(this.pooled, age)];
    const usual = (change: 'up' | 'down'): number | undefined =>
      own.volume > 0 || others?.volume
        ? Math.max(own[change] / own.volume || 0, others ? others[change] / others.volume || 0 : 0)
        : undefined;
    const most = (share: number): number => (times * share + plus) * to + CHANCE_CASES;
    const weight = Math.min(1, (3 * perVersion + 10 * CHANCE_CASES) / to);
    return {
      up:
        weight *
        clamp(
          to - from,
          0,
          most(Math.max(usual('up') ?? 1, this.lasting.up[slot] / this.lasting.volume[slot] || 0)),
        ),
      down: weight * clamp(from - to, 0, most(usual('down') ?? 0)),
      volume: weight * to,
    };
  }

  remaining(): Remaining {
    const { triangle, recent, pooled } = this;
    const { ages, stride, lag } = triangle;
    const days = lag === 1 ? WEEKDAYS : 1;
    const pattern = lag === 1 ? weekdayPattern(this.lasting, ages, pooled) : undefined;
    const { up, down } = emptySteps(ages + stride);
    for (let age = ages - 1; age >= 0; age--) {
      const own = totalsAt(recent, age, pattern);
      const others = pooled && totalsAt(pooled, age, pattern);
      const weight = others?.volume
        ? ((LEARNING.pooledPeriods * own.volume) / (this.periods[age] || 1) + LEARNING.pooledCases) /
          others.volume
        : 0;
      const added =
        (own.up + weight * (others?.up ?? 0)) / (own.exposed + weight * (others?.exposed ?? 0)) || 0;
      const withdrawn =
        (own.down + weight * (others?.down ?? 0)) / (own.volume + weight * (others?.volume ?? 0) + 1) || 0;
      for (let day = 0; day < days; day++) {
        const [slot, next] = [WEEKDAYS * age + day, WEEKDAYS * (age + stride) + ((day + 1) % days)];
        const reportedNext = 1 - up[next] + down[next];
        up[slot] = up[next] + Math.min(1, added * (pattern?.[slot] ?? 1)) * reportedNext;
        down[slot] = down[next] + Math.min(1, withdrawn) * reportedNext;
      }
    }
    return { up, down };
  }
}

function addStep({ up, down, volume }: Steps, age: number, slot: number, kept: number, step: Step): void {
  for (let i = WEEKDAYS * age; i < WEEKDAYS * (age + 1); i++) {
    up[i] *= kept;
    down[i] *= kept;
    volume[i] *= kept;
  }
  up[slot] += step.up;
  down[slot] += step.down;
  volume[slot] += step.volume;
}

/** Over the weekdays. `exposed` is the volume weighted by how much each weekday usually adds. */
function totalsAt(steps: Steps, age: number, pattern?: Float64Array): Step & { exposed: number } {
  const totals = { up: 0, down: 0, volume: 0, exposed: 0 };
  for (let i = WEEKDAYS * age; i < WEEKDAYS * (age + 1); i++) {
    totals.up += steps.up[i];
    totals.down += steps.down[i];
    totals.volume += steps.volume[i];
    totals.exposed += steps.volume[i] * (pattern?.[i] ?? 1);
  }
  return totals;
}

/** How much is added on each weekday against the average day, by age. Sparse ages follow the pattern of all. */
function weekdayPattern(own: Steps, ages: number, pooled?: Steps): Float64Array {
  const [seen, expected] = [new Float64Array(ages * WEEKDAYS), new Float64Array(ages * WEEKDAYS)];
  const [seenByDay, expectedByDay] = [new Float64Array(WEEKDAYS), new Float64Array(WEEKDAYS)];
  const { weekdayCases } = LEARNING;
  for (const steps of pooled ? [own, pooled] : [own]) {
    for (let age = 0; age < ages; age++) {
      const { up, volume } = totalsAt(steps, age);
      const weight = steps === own ? 1 : Math.min(1, (WEEKDAYS * LEARNING.pooledCases) / up);
      for (let day = 0, i = WEEKDAYS * age; day < WEEKDAYS && volume > 0; day++, i++) {
        seen[i] += weight * steps.up[i];
        expected[i] += (weight * steps.volume[i] * up) / volume;
      }
    }
  }
  for (let i = 0; i < seen.length; i++) {
    seenByDay[i % WEEKDAYS] += seen[i];
    expectedByDay[i % WEEKDAYS] += expected[i];
  }
  return seen.map((count, i) => {
    const usual = (seenByDay[i % WEEKDAYS] + weekdayCases) / (expectedByDay[i % WEEKDAYS] + weekdayCases);
    return (count + weekdayCases * usual) / (expected[i] + weekdayCases);
  });
}
