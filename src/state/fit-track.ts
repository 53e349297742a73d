import { errorMessage } from '../data/input-error';
import type { FitRequest } from '../engine/request';
import type { FitOutcome, FitResult } from '../engine/result';
import type { Pool } from '../pool/pool';
import { withFewPeers } from './few-peers';
import { withPast } from './with-past';

export interface Fit {
  status: 'loading' | 'sampling' | 'reliable' | 'unreliable' | 'refused' | 'failed';
  result?: FitResult;
  /** Why it was refused or failed. */
  message?: string;
  /** The result is of an earlier request for the same region and model. */
  stale: boolean;
  retry(): void;
}

interface Run {
  request: FitRequest;
  preview: boolean;
  controller: AbortController;
  answered: boolean;
}

function sameRequest(a: FitRequest, b: FitRequest, ignored: Partial<FitRequest> = {}): boolean {
  const text = (request: FitRequest): string =>
    JSON.stringify({ ...request, ...ignored, dataset: undefined });
  return a.dataset === b.dataset && text(a) === text(b);
}

/** Follows the requests for one line on a chart, and keeps its last result until there is a newer one. */
export class FitTrack {
  private run?: Run;
  private wanted?: { request: FitRequest; dragging: boolean };
  private shown?: { request: FitRequest } & Pick<Fit, 'status' | 'result' | 'message'>;

  constructor(
    private readonly pool: Pick<Pool, 'fit'>,
    private readonly onChange: () => void,
  ) {}

  read(request: FitRequest): Fit {
    const { shown, retry } = this;
    if (shown && sameRequest(shown.request, request)) {
      return { status: shown.status, result: shown.result, message: shown.message, stale: false, retry };
    }
    const result = shown?.result;
    return { status: result ? 'sampling' : 'loading', result, stale: result !== undefined, retry };
  }

  /** Takes over another line's final answer to this request, as a what-if's baseline does with the forecast. */
  inherit(request: FitRequest, { run, shown }: FitTrack): void {
    if (this.run || !run || !shown || !sameRequest(shown.request, request)) return;
    if (shown.request !== run.request || shown.status !== 'reliable') return;
    this.run = { ...run, controller: new AbortController() };
    this.shown = shown;
    this.onChange();
  }

  want(request: FitRequest, dragging: boolean): void {
    this.wanted = { request, dragging };
    const { run } = this;
    if (run && sameRequest(run.request, request) && (dragging || !run.preview)) return;
    // Were every move to supersede the last, a steady drag would never show anything.
    if (dragging && run && !run.answered) return;
    this.start(request, dragging && run ? this.previewOf(request, run.request) : undefined);
  }

  stop(): void {
    this.run?.controller.abort();
    this.run = undefined;
  }

  private readonly retry = (): void => {
    if (!this.wanted) return;
    this.shown = undefined;
    this.start(this.wanted.request);
    this.onChange();
  };

  /** What stands in for a request that a slider has just moved to. */
  private previewOf(request: FitRequest, before: FitRequest): FitRequest {
    const rough = { ...request, rough: true };
    if (request.asOf !== before.asOf) return withFewPeers(rough);
    const { shown } = this;
    const onlyMoved = (part: Partial<FitRequest>): boolean =>
      !sameRequest(before, request) &&
      [before, shown?.request].every((each) => each && sameRequest(each, request, part));
    if (shown?.result && onlyMoved({ changes: undefined })) return { ...rough, withoutPast: true };
    return { ...rough, warmStart: onlyMoved({ settings: undefined }) ? shown?.result?.lastDraw : undefined };
  }

  private start(request: FitRequest, preview?: FitRequest): void {
    const previous = this.run;
    const past = preview?.withoutPast && this.shown?.result;
    const run = {
      request,
      preview: preview !== undefined,
      controller: new AbortController(),
      answered: false,
    };
    this.run = run;
    const show = (shown: Pick<Fit, 'status' | 'result' | 'message'>): void => {
      if (this.run !== run) return;
      run.answered = true;
      this.shown = { request, ...shown };
      this.onChange();
      if (this.wanted) this.want(this.wanted.request, this.wanted.dragging);
    };
    const onUpdate = (outcome: FitOutcome): void =>
      outcome.status === 'refused'
        ? show({ status: 'refused', message: outcome.reason })
        : show({
            status: run.preview ? 'sampling' : outcome.status,
            result: past ? withPast(outcome, past) : outcome,
          });
    this.pool
      .fit(preview ?? request, { signal: run.controller.signal, onUpdate })
      .then(onUpdate, (error) => show({ status: 'failed', message: errorMessage(error) }));
    // Only now, so that a posterior which both requests share is not dropped in between.
    previous?.controller.abort();
  }
}
