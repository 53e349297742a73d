import type { Dataset } from '../data/series';
import { FitHost, type Task, type TaskResults } from './host';
import { refusedOrThrow } from './refusal';
import { type FitRequest, type ResolvedRequest, resolveRequest } from './request';
import type { DrawTable, FitOutcome, Fitter } from './result';
import { runSampling, type SamplingEnd } from './sampling';

interface Sampled extends SamplingEnd {
  run<T extends Task>(task: T): TaskResults[T['kind']];
}

async function sample(resolved: ResolvedRequest): Promise<Sampled> {
  const host = new FitHost();
  const spec = await resolved.load();
  const plan = await host.open(0, spec);
  const run = <T extends Task>(task: T): TaskResults[T['kind']] => {
    for (;;) {
      const slice = host.work(0, 0, task);
      if (slice.done) return slice.value as TaskResults[T['kind']];
    }
  };
  const end = await runSampling(
    plan,
    {
      advance: async (chain, upTo) => {
        const { batch, milliseconds } = host.advance(0, chain, upTo);
        host.receiveDraws(0, batch);
        return { count: batch.count, milliseconds };
      },
      train: async (part) => host.receivePart(0, part, run({ kind: 'train', part })),
      drawDirectly: async () => run({ kind: 'direct' }).count,
      converged: async () => run({ kind: 'check' }),
    },
    spec.warmStart !== undefined,
  );
  host.finish(0, end.drawsPerChain);
  return { ...end, run };
}

/** A fitter on the calling thread. It keeps its last posterior, so that a joint fit serves region after region. */
export function createLocalFitter(): Fitter {
  let last: { dataset: Dataset; key: string; sampled: Promise<Sampled> } | undefined;
  return async (request) => {
    try {
      const resolved = resolveRequest(request);
      if (last?.dataset !== request.dataset || last.key !== resolved.key || resolved.isPreview) {
        last = { dataset: request.dataset, key: resolved.key, sampled: sample(resolved) };
      }
      const { run, stoppedBy } = await last.sampled;
      return run({
        kind: 'summarise',
        summary: resolved.summary,
        stage: { finished: true, progress: 1, stoppedBy },
      });
    } catch (error) {
      return refusedOrThrow(error, request);
    }
  };
}

/** One fit on the calling thread, with the same result as the pool's. */
export function fitNow(request: FitRequest): Promise<FitOutcome> {
  return createLocalFitter()(request);
}

export async function drawsNow(request: FitRequest): Promise<DrawTable> {
  const resolved = resolveRequest(request);
  return (await sample(resolved)).run({ kind: 'draws', summary: resolved.summary });
}
