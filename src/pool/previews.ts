import type { SummarySpec } from '../engine/request';
import type { FitResult } from '../engine/result';
import type { Job } from './job';

const SHORTEST_PAUSE_MS = 60;

/** Summarises a job's draws as they arrive, until the returned function is called. */
export function streamPreviews(
  job: Job,
  summary: SummarySpec,
  onUpdate: (result: FitResult) => void,
): () => void {
  const ended = new AbortController();
  let nextAt = 0;
  const watcher = async (progress: number): Promise<void> => {
    const started = performance.now();
    if (started < nextAt) return;
    nextAt = Number.POSITIVE_INFINITY;
    // Ahead of the job's own chains, so that the bands do not wait for sampling to end.
    const ticket = { urgent: job.ticket.urgent, order: 0 };
    const task = { kind: 'summarise', summary, stage: { finished: false, progress } } as const;
    // A failure here recurs in the final summary, which reports it.
    const result = await job.perform(task, { ticket, signal: ended.signal }).catch(() => undefined);
    if (!result || ended.signal.aborted) return;
    // Previews take at most a third of the home worker's time.
    nextAt = performance.now() + Math.max(SHORTEST_PAUSE_MS, 2 * (performance.now() - started));
    onUpdate(result);
  };
  job.watchers.add(watcher);
  return () => {
    job.watchers.delete(watcher);
    ended.abort();
  };
}
