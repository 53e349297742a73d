import { drawPoisson } from '../../stats/counts';
import type { Rng } from '../../stats/rng';

/** Of the variance of late reports: the part that all open periods share, and how long the rest lasts. */
export const TOGETHER = { shared: 0.7, persistence: 0.5 };

interface Change {
  /** Expected, as a share of the period's rate. */
  share: number;
  /** Its coefficient of variation, beyond chance in small numbers. */
  variation: number;
}

/** A period whose count is still expected to change. */
export interface OpenPeriod {
  index: number;
  /** In periods, at the latest version. */
  age: number;
  reported: number;
  /** The rate behind its eventual count. */
  rate: number;
  /** What is still to be added, and to be withdrawn. */
  up: Change;
  down: Change;
  /** Where the report may be plain wrong: the chance of that, and the count to expect then. */
  ifWrong?: { chance: number; level: number };
}

/** The share of the eventual count that has been reported. It passes 1 where counts get revised down. */
export function completenessOf({ up, down }: Pick<OpenPeriod, 'up' | 'down'>): number {
  return 1 - up.share + down.share;
}

/** The mean of its eventual count, if the report is sound. */
export function eventualOf(period: OpenPeriod): number {
  return Math.max(0, period.reported + period.rate * (1 - completenessOf(period)));
}

/** The standard deviation of the log of the completeness. */
export function doubtOf({ up, down }: OpenPeriod): number {
  return Math.hypot(up.share * up.variation, down.share * down.variation);
}

/** A gamma variable of mean 1 from a normal one, by the cube of Wilson and Hilferty. */
function multiplier(variation: number, normal: number): number {
  return Math.max(0, 1 - variation ** 2 / 9 + (normal * variation) / 3) ** 3;
}

/** How far a report that is put right strays from the level before it. */
const PUT_RIGHT_VARIATION = 0.35;

/** One joint draw of the eventual counts, in the order of `open`. */
export function drawEventual(open: readonly OpenPeriod[], rng: Rng, out: Float64Array): void {
  const { shared, persistence } = TOGETHER;
  const common = Math.sqrt(shared) * rng.normal();
  let own = rng.normal();
  open.forEach(({ reported, rate, up, down }, k) => {
    own = persistence * own + Math.sqrt(1 - persistence ** 2) * rng.normal();
    const added = drawPoisson(
      rng,
      rate * up.share * multiplier(up.variation, common + Math.sqrt(1 - shared) * own),
    );
    const withdrawn =
      down.share > 0 ? drawPoisson(rng, rate * down.share * multiplier(down.variation, rng.normal())) : 0;
    out[k] = Math.max(0, reported + added - withdrawn);
  });
  if (!open.at(-1)?.ifWrong) return;
  const [luck, factor] = [rng.uniform(), multiplier(PUT_RIGHT_VARIATION, rng.normal())];
  open.forEach(({ ifWrong }, k) => {
    if (ifWrong && luck < ifWrong.chance) out[k] = drawPoisson(rng, ifWrong.level * factor);
  });
}

/** The standard deviation of its eventual count, beyond chance. */
export function spreadOf(period: OpenPeriod): number {
  return period.rate * doubtOf(period);
}
