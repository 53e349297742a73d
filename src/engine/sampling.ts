import { Refusal, type SamplingPlan } from '../models/contract';
import type { Convergence } from './result';

/** Worker time, summed over chains, so that it depends on neither the pool's size nor its queue. */
const MAX_SECONDS = 20;
const CHECK_GROWTH = 1.5;
/** Fewer draws per chain than this cannot be diagnosed. */
const FEWEST_DRAWS = 10;
const PREVIEW_DRAWS = 100;
/** Enough for first bands. */
const FIRST_DRAWS = 24;

/** A fit's work, wherever it runs. */
export interface SamplingSteps {
  /** Runs one slice of a chain and stores its draws. */
  advance(chain: number, upTo: number): Promise<{ count: number; milliseconds: number }>;
  train(part: number): Promise<void>;
  /** Tries to do without chains, and says how many draws that stored. */
  drawDirectly(): Promise<number>;
  converged(): Promise<boolean>;
  /** Whether someone is waiting for first bands. */
  watched?(): boolean;
  /** `ready` is whether there is enough to summarise. It settles once any preview that it began has been shown. */
  onProgress?(progress: number, ready: boolean): Promise<unknown>;
}

export interface SamplingEnd {
  drawsPerChain: number;
  /** The reason to give for a region that is not reliable. */
  stoppedBy: NonNullable<Convergence['stoppedBy']>;
}

/** The draws per chain at the check after this one. */
export function nextCheck({ maxDraws }: SamplingPlan, draws: number): number {
  return Math.min(maxDraws, 2 * Math.ceil((CHECK_GROWTH * draws) / 2));
}

/**
 * Samples until converged or capped. Convergence is checked only at fixed draw counts, so the result does not
 * depend on how chains are spread over workers, unless the time cap is hit.
 */
export async function runSampling(
  plan: SamplingPlan,
  steps: SamplingSteps,
  preview: boolean,
): Promise<SamplingEnd> {
  const { chains, parts = 0, independent = false, previewsUntrained = false } = plan;
  const capMs = independent ? Number.POSITIVE_INFINITY : 1000 * (plan.maxSeconds ?? MAX_SECONDS);
  const drawn = new Array<number>(chains).fill(0);
  let trained = 0;
  let spentMs = 0;
  let previewed: Promise<unknown> | undefined;

  const reportProgress = (): void => {
    const total = drawn.reduce((all, count) => all + count, 0);
    const planned = total / (chains * plan.minDraws);
    // The first check stands at 80%; each later stretch takes a share of what is left.
    const sampled = planned <= 1 ? 0.8 * planned : 1 - 0.2 / planned;
    const progress = parts > 0 ? 0.5 * (sampled + trained / parts) : sampled;
    const isTrained = trained === parts || previewsUntrained;
    // Independent draws are all there in a moment, and a preview would only hold up the answer.
    previewed = steps.onProgress?.(
      progress,
      !independent && isTrained && total >= Math.min(FIRST_DRAWS, chains * plan.minDraws),
    );
  };
  const runChain = async (chain: number, upTo: number): Promise<void> => {
    while (drawn[chain] < upTo && (spentMs < capMs || drawn[chain] < FEWEST_DRAWS)) {
      if (spentMs > 3 * capMs) throw new Refusal('The calculation did not get going in the time allowed.');
      const { count, milliseconds } = await steps.advance(chain, upTo);
      drawn[chain] += count;
      spentMs += milliseconds;
      reportProgress();
    }
  };
  const runChains = (upTo: number): Promise<unknown> =>
    Promise.all(drawn.map((_, chain) => runChain(chain, upTo)));

  // One chain goes ahead: first bands need only one warm-up, and the page needs a core to draw them.
  const leads = !independent && !preview && !plan.refines && steps.watched?.();
  // Direct draws come all at once, so the last chain leads, on another worker if there is one.
  const lead = (): Promise<void> | undefined =>
    leads ? runChain(plan.triesDirect ? chains - 1 : 0, Math.min(FIRST_DRAWS, plan.minDraws)) : undefined;

  if (previewsUntrained) {
    await lead();
    await previewed;
  }
  await Promise.all(
    Array.from({ length: parts }, async (_, part) => {
      await steps.train(part);
      trained++;
      reportProgress();
    }),
  );
  const [direct] = await Promise.all([plan.triesDirect ? steps.drawDirectly() : 0, lead()]);
  if (direct > 0) return { drawsPerChain: direct, stoppedBy: preview ? 'preview' : 'draws' };
  if (preview && !independent) {
    await runChains(Math.min(PREVIEW_DRAWS, plan.minDraws));
    return { drawsPerChain: Math.min(...drawn), stoppedBy: 'preview' };
  }
  for (let upTo = plan.minDraws; ; upTo = nextCheck(plan, upTo)) {
    await runChains(upTo);
    const drawsPerChain = Math.min(...drawn);
    if (drawsPerChain < upTo) return { drawsPerChain, stoppedBy: 'time' };
    if (independent || upTo >= plan.maxDraws || (await steps.converged()))
      return { drawsPerChain, stoppedBy: 'draws' };
  }
}
