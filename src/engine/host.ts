import type { ChainStats, SamplingPlan, Work } from '../models/contract';
import { loadModel } from '../models/load';
import { Rng } from '../stats/rng';
import type { Stage } from './assess';
import { type Batch, batchOf } from './draw-store';
import { Fit } from './fit';
import type { FitSpec, SummarySpec } from './request';
import type { DrawTable, FitResult } from './result';
import { summarise } from './summarise';

/** No call works much longer than this, so that a fit can be dropped, or passed by a more urgent one. */
const SLICE_MS = 12;

export type Task =
  | { kind: 'train'; part: number }
  | { kind: 'direct' }
  | { kind: 'check' }
  | { kind: 'summarise'; summary: SummarySpec; stage: Stage }
  | { kind: 'draws'; region: string };

export interface TaskResults {
  train: unknown;
  direct: { count: number; bytes: number };
  check: boolean;
  summarise: FitResult;
  draws: DrawTable;
}

export interface Slice {
  done: boolean;
  value?: unknown;
}

interface RunningChain {
  steps: Generator<Float64Array | undefined, never>;
  stats: ChainStats;
  drawn: number;
}

interface OpenFit {
  fit: Fit;
  chains: Map<number, RunningChain>;
  tasks: Map<number, Work<unknown>>;
}

/** What a worker does. It holds open fits and works on them in short slices; the caller does all scheduling. */
export class FitHost {
  private readonly fits = new Map<number, OpenFit>();

  async open(id: number, spec: FitSpec): Promise<SamplingPlan> {
    const fit = await Fit.open(await loadModel(spec.model), spec);
    this.fits.set(id, { fit, chains: new Map(), tasks: new Map() });
    return fit.plan;
  }

  /** Fetches a model's code ahead of its first fit. Data with a history of dated reports need other parts of it. */
  async preload(id: string, hasHistory: boolean): Promise<void> {
    await Promise.all([
      loadModel(id).then((model) => model.preload?.(hasHistory)),
      hasHistory && import('./in-context'),
    ]);
  }

  /** Runs a chain for one slice, or until it has `upTo` draws in all. */
  advance(id: number, index: number, upTo: number): { batch: Batch; milliseconds: number } {
    const started = performance.now();
    const chain = this.chain(this.get(id), index);
    const draws: Float64Array[] = [];
    while (chain.drawn < upTo) {
      const { value } = chain.steps.next();
      if (value) {
        draws.push(value.slice());
        chain.drawn++;
      }
      if (performance.now() - started > SLICE_MS) break;
    }
    return { batch: batchOf(index, draws, chain.stats), milliseconds: performance.now() - started };
  }

  receiveDraws(id: number, batch: Batch): void {
    const { fit } = this.get(id);
    // Direct draws replace those of a chain that ran beside them.
    if (!fit.direct) fit.store.add(batch);
  }

  receivePart(id: number, index: number, part: unknown): void {
    this.get(id).fit.parts[index] = part;
  }

  /** Ends sampling, with equally long chains. */
  finish(id: number, drawsPerChain: number): void {
    const { fit, chains } = this.get(id);
    fit.store.truncate(drawsPerChain);
    chains.clear();
  }

  /** Works on a task for one slice, starting it if its id is new. */
  work(id: number, taskId: number, task: Task): Slice {
    const started = performance.now();
    const { fit, tasks } = this.get(id);
    const steps = tasks.get(taskId) ?? startTask(fit, task);
    tasks.delete(taskId);
    for (;;) {
      const { done, value } = steps.next();
      if (done) return { done, value };
      if (performance.now() - started > SLICE_MS) break;
    }
    tasks.set(taskId, steps);
    return { done: false };
  }

  dropTask(id: number, taskId: number): void {
    this.fits.get(id)?.tasks.delete(taskId);
  }

  close(id: number): void {
    this.fits.delete(id);
  }

  private get(id: number): OpenFit {
    const open = this.fits.get(id);
    if (!open) throw new Error(`Fit ${id} is not open.`);
    return open;
  }

  private chain({ fit, chains }: OpenFit, index: number): RunningChain {
    let chain = chains.get(index);
    if (!chain) {
      const { seed, warmStart } = fit.spec;
      const stats = { divergences: 0, gradients: 0 };
      const steps = fit.model.sample(fit.problem, {
        index,
        rng: new Rng(seed, 'chain', index),
        stats,
        warmStart,
      });
      chain = { steps, stats, drawn: 0 };
      chains.set(index, chain);
    }
    return chain;
  }
}

function startTask(fit: Fit, task: Task): Work<unknown> {
  switch (task.kind) {
    case 'train':
      if (!fit.model.train) throw new Error(`${fit.spec.model} plans parts but cannot train them.`);
      return fit.model.train(fit.problem, task.part, new Rng(fit.spec.seed, 'part', task.part));
    case 'direct':
      return fit.drawDirectly();
    case 'check':
      return fit.converged();
    case 'summarise':
      return summarise(fit, task.summary, task.stage);
    case 'draws':
      return fit.drawTable(task.region);
  }
}
