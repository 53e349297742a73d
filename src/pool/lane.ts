import { type Endpoint, type Remote, wrap } from 'comlink';
import type { FitHost } from '../engine/host';

export interface WorkerHandle {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker that serves a FitHost, and calls `onDeath` if it dies. */
export type Spawn = (onDeath: (reason: string) => void) => WorkerHandle;

export class WorkerDied extends Error {
  override name = 'WorkerDied';
}

/** A call's place in the queue. The fields are read when the next call is picked, so they may change. */
export interface Ticket {
  urgent: boolean;
  /** Among equally urgent calls the lowest goes first, so that earlier work ends before later work starts. */
  order: number;
  /** Settles the turn within one `order`, in the same way. A call without it goes first. */
  turn?: number;
}

function goesBefore(a: Ticket, b: Ticket): boolean {
  if (a.urgent !== b.urgent) return a.urgent;
  return a.order === b.order ? (a.turn ?? 0) < (b.turn ?? 0) : a.order < b.order;
}

interface Call {
  ticket: Ticket;
  signal?: AbortSignal;
  run(host: Remote<FitHost>): Promise<unknown>;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** A second call waits in the worker, so that it does not idle while the main thread is busy. */
const CALLS_IN_FLIGHT = 2;
/** Calls take milliseconds; a worker that is silent for this many seconds is gone. */
const SILENT_SECONDS = 30;

/** One worker and its queue. The worker starts on first use, and again after it dies. */
export class Lane {
  /** How many chains and tasks are placed here, for balancing. */
  load = 0;
  private worker?: { handle: WorkerHandle; host: Remote<FitHost> };
  private waiting: Call[] = [];
  private readonly inFlight = new Set<Call>();
  private watchdog?: ReturnType<typeof setInterval>;
  private silentSeconds = 0;

  constructor(
    private readonly spawn: Spawn,
    private readonly onDeath: (lane: Lane, error: WorkerDied) => void,
  ) {}

  /** A call whose signal is aborted while it waits is never sent. */
  call<Value>(
    ticket: Ticket,
    run: (host: Remote<FitHost>) => Promise<Value>,
    signal?: AbortSignal,
  ): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ticket, signal, run, resolve, reject });
      this.dispatch();
    });
  }

  /** Sends a short message ahead of the queue. With no worker there is nothing to tell. */
  tell(run: (host: Remote<FitHost>) => Promise<unknown>): void {
    // It can only fail on a fit that has been closed meanwhile.
    if (this.worker) run(this.worker.host).catch(() => undefined);
  }

  /** Ends the worker and fails every call. */
  stop(error: Error): void {
    const calls = [...this.inFlight, ...this.waiting];
    const { worker } = this;
    this.worker = undefined;
    this.waiting = [];
    this.inFlight.clear();
    this.watch();
    worker?.handle.terminate();
    for (const call of calls) call.reject(error);
  }

  private dispatch(): void {
    while (this.hasRoom()) {
      const call = this.takeNext();
      if (call.signal?.aborted) {
        call.reject(call.signal.reason);
        continue;
      }
      this.inFlight.add(call);
      this.send(call);
    }
    this.watch();
  }

  /** An urgent call does not wait for the main thread to hear that others have ended, as it may be busy drawing. */
  private hasRoom(): boolean {
    const isUrgent = ({ ticket }: Call): boolean => ticket.urgent;
    if (this.inFlight.size < CALLS_IN_FLIGHT) return this.waiting.length > 0;
    return this.waiting.some(isUrgent) && ![...this.inFlight].some(isUrgent);
  }

  private async send(call: Call): Promise<void> {
    try {
      this.worker ??= this.start();
      call.resolve(await call.run(this.worker.host));
    } catch (error) {
      call.reject(error);
    }
    this.inFlight.delete(call);
    this.silentSeconds = 0;
    this.dispatch();
  }

  private takeNext(): Call {
    let best = 0;
    this.waiting.forEach(({ ticket }, i) => {
      if (goesBefore(ticket, this.waiting[best].ticket)) best = i;
    });
    return this.waiting.splice(best, 1)[0];
  }

  private start(): NonNullable<Lane['worker']> {
    const handle = this.spawn((reason) => {
      if (this.worker?.handle === handle) this.die(reason);
    });
    return { handle, host: wrap<FitHost>(handle.endpoint) };
  }

  private die(reason: string): void {
    const error = new WorkerDied(`A background worker stopped: ${reason}`);
    this.stop(error);
    this.onDeath(this, error);
  }

  /** Counts ticks and not clock time, which would run on while a laptop sleeps. */
  private watch(): void {
    if (this.inFlight.size > 0) {
      this.watchdog ??= setInterval(() => {
        if (++this.silentSeconds > SILENT_SECONDS) this.die('it did not answer.');
      }, 1000);
      return;
    }
    clearInterval(this.watchdog);
    this.watchdog = undefined;
    this.silentSeconds = 0;
  }
}
