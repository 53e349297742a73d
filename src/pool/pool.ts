import type { Dataset } from '../data/series';
import { refusedOrThrow } from '../engine/refusal';
import { type FitRequest, type ResolvedRequest, resolveRequest } from '../engine/request';
import type { DrawTable, FitOutcome, FitResult } from '../engine/result';
import type { ExpectedData } from '../models/contract';
import { modelInfo } from '../models/registry';
import { Job, nextId } from './job';
import { Lane, type Spawn, type Ticket, WorkerDied } from './lane';
import { streamPreviews } from './previews';

export interface FitOptions {
  /** `screen`, the default, goes first and spreads its chains over all workers. */
  priority?: 'screen' | 'batch';
  signal?: AbortSignal;
  /** Gets provisional results while sampling goes on. It is never called after an abort or the final result. */
  onUpdate?(result: FitResult): void;
}

const ATTEMPTS = 3;
const BATCH_JOBS_PER_WORKER = 2;
const CACHE = { jobs: 16, bytes: 96e6 };

/** Schedules fits over reusable workers, and keeps recent posteriors. */
export class Pool {
  private readonly lanes: Lane[];
  /** From least to most recently used. */
  private readonly jobs = new Map<string, Job>();
  private readonly queued = new Set<Job>();
  private readonly datasetIds = new WeakMap<Dataset, number>();
  private runningBatchJobs = 0;
  private closed = false;

  constructor(
    spawn: Spawn,
    readonly size: number,
  ) {
    const onDeath = (lane: Lane, error: WorkerDied): void => {
      for (const job of this.jobs.values()) if (job.uses(lane)) job.close(error);
    };
    this.lanes = Array.from({ length: size }, () => new Lane(spawn, onDeath));
  }

  /** Rejects with the signal's reason when aborted, and with an InputError for a malformed request. */
  async fit(request: FitRequest, options: FitOptions = {}): Promise<FitOutcome> {
    const { signal, onUpdate } = options;
    try {
      return await this.withJob(request, options, async (job, { summary }, ticket) => {
        const endPreviews =
          onUpdate && streamPreviews(job, summary, (result) => signal?.aborted || onUpdate(result));
        const { stoppedBy } = await untilAborted(job.sampled, signal).finally(endPreviews);
        const stage = { finished: true, progress: 1, stoppedBy };
        return job.perform(
          { kind: 'summarise', summary, stage },
          { ticket, signal, lane: job.laneOf(summary.region) },
        );
      });
    } catch (error) {
      return refusedOrThrow(error, request);
    }
  }

  /** The draws behind `fit`'s result for the same request. */
  draws(request: FitRequest, options: FitOptions = {}): Promise<DrawTable> {
    return this.withJob(request, options, async (job, { summary }, ticket) => {
      await untilAborted(job.sampled, options.signal);
      return job.perform(
        { kind: 'draws', summary },
        { ticket, signal: options.signal, lane: job.laneOf(summary.region) },
      );
    });
  }

  /** Starts the workers and has them fetch a model, ahead of its first fit. */
  preload(model: string, expected: ExpectedData): void {
    const { published } = modelInfo(model);
    // A failure recurs in that fit, which reports it.
    for (const lane of this.lanes)
      lane
        .call({ urgent: true, order: 0 }, (host) => host.preload(model, expected, published))
        .catch(() => undefined);
  }

  close(): void {
    this.closed = true;
    const error = new DOMException('The pool is closed.', 'AbortError');
    for (const job of this.jobs.values()) job.close(error);
    for (const lane of this.lanes) lane.stop(error);
  }

  /** A fit is deterministic, so after a worker's death it simply starts again. */
  private async withJob<Value>(
    request: FitRequest,
    { priority = 'screen', signal }: FitOptions,
    use: (job: Job, resolved: ResolvedRequest, ticket: Ticket) => Promise<Value>,
  ): Promise<Value> {
    const resolved = resolveRequest(request);
    const urgent = priority === 'screen';
    const key = resolved.isPreview
      ? `preview ${nextId()}`
      : `${this.datasetId(request.dataset)} ${resolved.key}`;
    for (let attempt = 1; ; attempt++) {
      signal?.throwIfAborted();
      if (this.closed) throw new DOMException('The pool is closed.', 'AbortError');
      const job = this.acquire(key, resolved, urgent);
      let held = true;
      const release = (): void => {
        if (held) this.release(key, job, !resolved.isPreview && (job.ticket.urgent || resolved.joint));
        held = false;
      };
      // At once, so that the fit which replaces this one finds the same worker free, and warm.
      signal?.addEventListener('abort', release);
      try {
        // Summaries go before later jobs' sampling, and one at a time, which bounds their memory.
        const value = await use(job, resolved, { urgent, order: job.id, turn: nextId() });
        signal?.throwIfAborted();
        return value;
      } catch (error) {
        signal?.throwIfAborted();
        if (!(error instanceof WorkerDied) || attempt === ATTEMPTS) throw error;
      } finally {
        signal?.removeEventListener('abort', release);
        release();
      }
    }
  }

  private acquire(key: string, resolved: ResolvedRequest, urgent: boolean): Job {
    let job = this.jobs.get(key);
    if (!job || job.state === 'closed') {
      job = new Job(resolved.load);
      this.queued.add(job);
    }
    this.jobs.delete(key);
    this.jobs.set(key, job);
    job.users++;
    job.ticket.urgent ||= urgent;
    if (urgent && this.queued.delete(job)) job.run(this.lanes);
    this.admit();
    return job;
  }

  private admit(): void {
    for (const job of this.queued) {
      if (this.runningBatchJobs >= BATCH_JOBS_PER_WORKER * this.size) return;
      this.queued.delete(job);
      if (job.state === 'closed') continue;
      this.runningBatchJobs++;
      job.run(this.lanes).then(() => {
        this.runningBatchJobs--;
        this.admit();
      });
    }
  }

  private release(key: string, job: Job, worthKeeping: boolean): void {
    if (--job.users > 0) return;
    if (job.state === 'done' && worthKeeping) this.trimCache();
    else this.drop(key, job);
  }

  private drop(key: string, job: Job): void {
    job.close(new DOMException('The fit is no longer wanted.', 'AbortError'));
    this.queued.delete(job);
    if (this.jobs.get(key) === job) this.jobs.delete(key);
  }

  /** The most recent idle job stays, however large. */
  private trimCache(): void {
    const idle = [...this.jobs].filter(([, job]) => job.users === 0).reverse();
    let bytes = 0;
    idle.forEach(([key, job], rank) => {
      bytes += job.bytes;
      if (rank > 0 && (rank >= CACHE.jobs || bytes > CACHE.bytes)) this.drop(key, job);
    });
  }

  private datasetId(dataset: Dataset): number {
    const id = this.datasetIds.get(dataset) ?? nextId();
    this.datasetIds.set(dataset, id);
    return id;
  }
}

function untilAborted<Value>(promise: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
