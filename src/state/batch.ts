import { errorMessage } from '../data/input-error';
import type { Fitter } from '../engine/result';

/** The screen is redrawn at most this often, in milliseconds, however fast results arrive. */
const REDRAW_INTERVAL = { few: 250, many: 750 };
const MANY_ITEMS = 1000;

/** Tasks that need no fit end at once; after this many milliseconds of them the page gets a turn. */
const LONGEST_STRETCH = 10;

export interface BatchJob<Item, Result> {
  items: readonly Item[];
  run(item: Item, fit: Fitter): Promise<Result>;
  /** Applied once for all the items, so that what it learns serves them all. */
  wrapFitter?(fit: Fitter): Fitter;
}

export interface BatchState<Result> {
  status: 'idle' | 'running' | 'cancelled' | 'done' | 'failed';
  /** In the order of the items, undefined where none has arrived. */
  results: readonly (Result | undefined)[];
  done: number;
  total: number;
  /** Once enough has finished to judge the pace. */
  secondsLeft?: number;
  error?: string;
}

export interface BatchRunner {
  /** How many items to keep in flight. */
  lanes: number;
  fitter(signal: AbortSignal): Fitter;
}

/** Many fits with progress. Stopping keeps what has arrived, and starting again does only the rest. */
export class Batch<Item, Result> {
  state: BatchState<Result>;
  private readonly results: (Result | undefined)[];
  private readonly listeners = new Set<() => void>();
  private controller?: AbortController;
  private redraw?: ReturnType<typeof setTimeout>;
  private done = 0;
  private pace = { since: 0, done: 0 };

  constructor(
    private readonly job: BatchJob<Item, Result>,
    private readonly runner: () => BatchRunner,
  ) {
    this.results = job.items.map(() => undefined);
    this.state = { status: 'idle', results: [...this.results], done: 0, total: job.items.length };
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  start = async (): Promise<void> => {
    if (this.state.status === 'running' || this.state.status === 'done') return;
    this.controller = new AbortController();
    const { signal } = this.controller;
    this.pace = { since: performance.now(), done: this.done };
    this.publish('running');
    try {
      await this.work(signal);
      if (!signal.aborted) this.publish('done');
    } catch (error) {
      if (!signal.aborted) this.stop('failed', errorMessage(error));
    }
  };

  cancel = (): void => this.stop('cancelled');

  /** Stops as if never started, for a batch whose screen has closed. */
  suspend = (): void => this.stop('idle');

  private stop(status: BatchState<Result>['status'], error?: string): void {
    if (this.state.status !== 'running') return;
    this.controller?.abort();
    this.publish(status, error);
  }

  private async work(signal: AbortSignal): Promise<void> {
    const { job, results } = this;
    const { lanes, fitter } = this.runner();
    const plain = fitter(signal);
    const fit = job.wrapFitter?.(plain) ?? plain;
    const waiting = [...results.keys()].filter((index) => results[index] === undefined).reverse();
    const interval = REDRAW_INTERVAL[results.length < MANY_ITEMS ? 'few' : 'many'];
    let rested = performance.now();
    const lane = async (): Promise<void> => {
      for (let index = waiting.pop(); index !== undefined && !signal.aborted; index = waiting.pop()) {
        const result = await job.run(job.items[index], fit);
        if (signal.aborted) return;
        results[index] = result;
        this.done++;
        this.redraw ??= setTimeout(() => this.publish('running'), interval);
        if (performance.now() - rested < LONGEST_STRETCH) continue;
        await new Promise((resolve) => setTimeout(resolve));
        rested = performance.now();
      }
    };
    await Promise.all(Array.from({ length: lanes }, lane));
  }

  private publish(status: BatchState<Result>['status'], error?: string): void {
    clearTimeout(this.redraw);
    this.redraw = undefined;
    const { done, pace, results } = this;
    const seconds = (performance.now() - pace.since) / 1000;
    const finished = done - pace.done;
    const paced = status === 'running' && finished >= 2 && seconds >= 1;
    const secondsLeft = paced ? ((results.length - done) * seconds) / finished : undefined;
    this.state = { status, results: [...results], done, total: results.length, secondsLeft, error };
    for (const listener of this.listeners) listener();
  }
}
