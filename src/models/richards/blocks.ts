import { mean } from '../../stats/summary';

/** The count over the times above `after` and up to `until`. */
export interface Block {
  after: number;
  until: number;
  count: number;
}

const FEWEST_BLOCKS = 8;
const MOST_BLOCKS = 40;
/** The first blocks are joined while together they hold less than this share of the largest. */
const LEAD_IN = 0.02;

/** Whole weeks, which cancel the weekly rhythm of reporting, unless the wave is too short to have enough. */
export function periodsPerBlock(periods: number, step: number): number {
  const week = 7 / step;
  if (periods < FEWEST_BLOCKS * week) return Math.max(1, Math.floor(periods / FEWEST_BLOCKS));
  return week * Math.ceil(periods / (week * MOST_BLOCKS));
}

/** Sums a wave's counts in blocks that end on its last period. Missing periods belong to no block. */
export function toBlocks(counts: Float64Array, step: number): Block[] {
  const size = periodsPerBlock(counts.length, step);
  const blocks: Block[] = [];
  for (const [i, count] of counts.entries()) {
    if (Number.isNaN(count)) continue;
    const open = blocks.at(-1);
    if (open?.until === i * step && (counts.length - i) % size !== 0) {
      open.until += step;
      open.count += count;
    } else blocks.push({ after: i * step, until: (i + 1) * step, count });
  }
  return joinLeadIn(blocks);
}

/** Otherwise the stray imported cases before a wave would weigh as much as the wave itself. */
function joinLeadIn(blocks: Block[]): Block[] {
  const limit = LEAD_IN * Math.max(...blocks.map(({ count }) => count));
  while (
    blocks.length > 1 &&
    blocks[0].until === blocks[1].after &&
    blocks[0].count + blocks[1].count < limit
  )
    blocks.splice(0, 2, { ...blocks[0], until: blocks[1].until, count: blocks[0].count + blocks[1].count });
  return blocks;
}

/** The squared coefficient of variation of recent days around their week's mean, beyond Poisson noise. */
export function dailyVariation(counts: Float64Array): number {
  let excess = 0;
  let squares = 0;
  for (let i = Math.max(3, counts.length - 31); i < counts.length - 3; i++) {
    const level = mean(counts.subarray(i - 3, i + 4));
    if (Number.isNaN(level)) continue;
    // A day is part of its own week's mean, which hides a seventh of its variance.
    excess += (7 / 6) * (counts[i] - level) ** 2 - level;
    squares += level * level;
  }
  return squares > 0 ? Math.max(0, excess / squares) : 0;
}
