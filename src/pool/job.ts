import { type Remote, transfer } from 'comlink';
import type { FitHost, Task, TaskResults } from '../engine/host';
import type { FitSpec } from '../engine/request';
import { runSampling, type SamplingEnd, type SamplingSteps } from '../engine/sampling';
import type { SamplingPlan } from '../models/contract';
import type { Lane, Ticket } from './lane';

let lastId = 0;

/** A number that is higher than all before it. */
export function nextId(): number {
  return ++lastId;
}

function leastLoaded(lanes: readonly Lane[]): Lane {
  return lanes.reduce((best, lane) => (lane.load < best.load ? lane : best));
}

/**
 * One posterior in the making, or made. Its chains run on any workers; their draws pass through the main
 * thread, transferred and unread, to the job's home worker, which checks and summarises them.
 */
export class Job {
  readonly id = nextId();
  readonly ticket: Ticket = { urgent: false, order: this.id };
  readonly sampled: Promise<SamplingEnd>;
  /** Called as sampling goes on, once there are draws to summarise. */
  readonly watchers = new Set<(progress: number) => Promise<void>>();
  /** How many requests are using it. */
  users = 0;
  state: 'queued' | 'sampling' | 'done' | 'closed' = 'queued';
  /** The size of its draws. */
  bytes = 0;

  private readonly closing = new AbortController();
  private readonly opened = new Map<Lane, Promise<SamplingPlan>>();
  private readonly outcome = deferred<SamplingEnd>();
  private home?: Lane;
  /** The workers that have its draws: the home worker, or all for a plan that refines. */
  private holders: Lane[] = [];
  private readonly regions = new Map<string, Lane>();

  constructor(private readonly makeSpec: () => Promise<FitSpec>) {
    this.sampled = this.outcome.promise;
    // Every user awaits it, but a job can be closed when it has none.
    this.sampled.catch(() => undefined);
  }

  uses(lane: Lane): boolean {
    return this.opened.has(lane);
  }

  /** Samples on all the lanes if it is urgent or joint, and otherwise begins on one. Settles `sampled`, and never throws. */
  async run(lanes: readonly Lane[]): Promise<void> {
    this.state = 'sampling';
    const home = leastLoaded(lanes);
    this.home = home;
    home.load++;
    try {
      const spec = await this.makeSpec();
      this.closing.signal.throwIfAborted();
      const spread = this.ticket.urgent || spec.input.regions.length > 1;
      const everywhere = [home, ...lanes.filter((lane) => lane !== home).sort((a, b) => a.load - b.load)];
      const opening = spread && spec.spreads && !spec.warmStart ? everywhere : [home];
      const [plan] = await Promise.all(opening.map((lane) => this.open(lane, spec)));
      // Chains that stand in for direct draws take ten times as long, and would hold up the end of a batch.
      const placement = spread || plan.triesDirect ? everywhere : [home];
      this.holders = plan.refines ? placement : [home];
      await Promise.all(this.holders.map((lane) => this.open(lane, spec)));
      const end = await runSampling(plan, this.steps(spec, placement), spec.warmStart !== undefined);
      await Promise.all(
        this.holders.map((lane) => this.call(lane, (host) => host.finish(this.id, end.drawsPerChain))),
      );
      for (const lane of placement.slice(this.holders.length)) this.leave(lane);
      this.closing.signal.throwIfAborted();
      home.load--;
      this.state = 'done';
      this.outcome.resolve(end);
    } catch (error) {
      this.close(error);
    }
  }

  /** Once sampled: the worker for a region's results. Regions take turns, and each keeps to its own. */
  laneOf(region: string): Lane {
    const { regions, holders } = this;
    const lane = regions.get(region) ?? holders[regions.size % holders.length];
    regions.set(region, lane);
    return lane;
  }

  /** Runs a task to its end, slice by slice: on the home worker, unless another lane is given. */
  async perform<T extends Task>(
    task: T,
    {
      ticket = this.ticket,
      signal,
      lane = this.home as Lane,
    }: { ticket?: Ticket; signal?: AbortSignal; lane?: Lane } = {},
  ): Promise<TaskResults[T['kind']]> {
    const taskId = nextId();
    try {
      for (;;) {
        this.closing.signal.throwIfAborted();
        const slice = await lane.call(ticket, (host) => host.work(this.id, taskId, task), signal);
        if (slice.done) return slice.value as TaskResults[T['kind']];
      }
    } catch (error) {
      lane.tell((host) => host.dropTask(this.id, taskId));
      this.closing.signal.throwIfAborted();
      throw error;
    }
  }

  /** Stops all its work and frees the workers' memory. Whoever awaits it gets `reason`. */
  close(reason: unknown): void {
    if (this.state === 'closed') return;
    if (this.state === 'sampling') (this.home as Lane).load--;
    this.state = 'closed';
    this.closing.abort(reason);
    this.outcome.reject(reason);
    for (const lane of [...this.opened.keys()]) this.leave(lane);
  }

  private steps(spec: FitSpec, placement: Lane[]): SamplingSteps {
    const [home] = placement;
    const laneFor = async (index: number): Promise<Lane> => {
      const lane = placement[index % placement.length];
      await this.open(lane, spec);
      return lane;
    };
    return {
      advance: async (chain, upTo) => {
        const { batch, milliseconds } = await this.call(await laneFor(chain), (host) =>
          host.advance(this.id, chain, upTo),
        );
        this.bytes += batch.values.byteLength;
        if (batch.count > 0) {
          for (const lane of this.holders.slice(1))
            lane.tell((host) => host.receiveDraws(this.id, { ...batch, values: batch.values.slice() }));
          home.tell((host) => host.receiveDraws(this.id, transfer(batch, [batch.values.buffer])));
        }
        return { count: batch.count, milliseconds };
      },
      train: async (part) => {
        const trained = await this.perform({ kind: 'train', part }, { lane: await laneFor(part) });
        home.tell((host) => host.receivePart(this.id, part, trained));
      },
      drawDirectly: async () => {
        const { count, bytes } = await this.perform({ kind: 'direct' });
        this.bytes += bytes;
        return count;
      },
      converged: () => this.perform({ kind: 'check' }),
      watched: () => this.watchers.size > 0,
      onProgress: (progress, ready) =>
        Promise.all(ready ? [...this.watchers].map((watch) => watch(progress)) : []),
    };
  }

  private open(lane: Lane, spec: FitSpec): Promise<SamplingPlan> {
    this.closing.signal.throwIfAborted();
    const opening = this.opened.get(lane) ?? this.call(lane, (host) => host.open(this.id, spec));
    this.opened.set(lane, opening);
    return opening;
  }

  private leave(lane: Lane): void {
    const close = (): void => lane.tell((host) => host.close(this.id));
    this.opened.get(lane)?.then(close, () => undefined);
    this.opened.delete(lane);
  }

  private call<Value>(lane: Lane, run: (host: Remote<FitHost>) => Promise<Value>): Promise<Value> {
    return lane.call(this.ticket, run, this.closing.signal);
  }
}

function deferred<Value>(): {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(reason: unknown): void;
} {
  let resolve!: (value: Value) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<Value>((...settle) => {
    [resolve, reject] = settle;
  });
  return { promise, resolve, reject };
}
