import type { ExpectedData, SamplingPlan, Work } from '../models/contract';
import { loadModel } from '../models/load';
import { Rng } from '../stats/rng';
import type { Stage } from './assess';
import { RunningChain, SLICE_MS } from './chain';
import type { Batch } from './draw-store';
import { Fit } from './fit';
import type { Refinements } from './refine';
import type { FitSpec, SummarySpec } from './request';
import type { DrawTable, FitResult } from './result';
import { summarise } from './summarise';

export type Task =
  | { kind: 'train'; part: number }
  | { kind: 'direct' }
  | { kind: 'check' }
  | { kind: 'summarise'; summary: SummarySpec; stage: Stage }
  | { kind: 'draws'; summary: SummarySpec };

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

interface OpenFit {
  fit: Fit;
  refinements?: Refinements;
  chains: Map<number, RunningChain>;
  tasks: Map<number, Work<unknown>>;
}

/** What a worker does. It holds open fits and works on them in short slices; the caller does all scheduling. */
export class FitHost {
  private readonly fits = new Map<number, OpenFit>();

  async open(id: number, spec: FitSpec): Promise<SamplingPlan> {
    const fit = await Fit.open(await loadModel(spec.model), spec);
    const refinements = fit.plan.refines ? new (await import('./refine')).Refinements(fit) : undefined;
    this.fits.set(id, { fit, refinements, chains: new Map(), tasks: new Map() });
    return fit.plan;
  }

  /** Fetches what a model's first fit will need. */
  async preload(id: string, expected: ExpectedData, published = false): Promise<void> {
    await Promise.all([
      loadModel(id).then((model) => model.preload?.(expected)),
      expected.seasonalOn && import('./season'),
      published && import('./published'),
    ]);
  }

  /** Runs a chain for one slice, or until it has `upTo` draws in all. */
  advance(id: number, index: number, upTo: number): { batch: Batch; milliseconds: number } {
    const started = performance.now();
    const { fit, chains } = this.get(id);
    const chain = chains.get(index) ?? new RunningChain(fit, index);
    chains.set(index, chain);
    return { batch: chain.advance(upTo), milliseconds: performance.now() - started };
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
    const open = this.get(id);
    const { tasks } = open;
    const steps = tasks.get(taskId) ?? perform(open, task);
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
}

function* perform({ fit, refinements }: OpenFit, task: Task): Work<unknown> {
  switch (task.kind) {
    case 'train':
      if (!fit.model.train) throw new Error(`${fit.spec.model} plans parts but cannot train them.`);
      return yield* fit.model.train(fit.problem, task.part, new Rng(fit.spec.seed, 'part', task.part));
    case 'direct':
      return yield* fit.drawDirectly();
    case 'check':
      return yield* fit.converged();
    case 'summarise': {
      const { summary, stage } = task;
      return yield* summarise(
        stage.finished && refinements ? yield* refinements.of(summary.region) : fit,
        summary,
        stage,
      );
    }
    case 'draws':
      return yield* (refinements ? yield* refinements.of(task.summary.region) : fit).drawTable(task.summary);
  }
}
