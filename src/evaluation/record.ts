// A model's own record: its forecasts of the last weeks, here and among peers, as far as their outcomes are known.
import { knownAlone, knownAsOf } from '../data/as-of';
import { type Day, weekEnding } from '../data/days';
import { findRegion, lastDay, peersOf, type Series, totalBetween } from '../data/series';
import { type Correction, correctedPit, correctionFrom, type Miss, missOf } from '../engine/correction';
import type { FitRequest } from '../engine/request';
import type { Fitter } from '../engine/result';
import { modelInfo } from '../models/registry';
import { Rng } from '../stats/rng';
import { randomisedPit } from './pit';

const WEEKS_AHEAD = [1, 2];
/** With peers, a few weeks of several regions; alone, more weeks. */
const SIZE = { regions: 8, weeks: 6, weeksAlone: 16 };
/** A shorter record corrects nothing. */
export const FEWEST_FORECASTS = 8;

export interface RecordEntry {
  origin: Day;
  /** For each week ahead. */
  misses: Miss[];
  /** Two weeks ahead. */
  pit: number;
}

/** The fits that make up the record for a request, in the order that lets a joint fit serve its regions. */
export function recordRequests(request: FitRequest): FitRequest[] {
  const { dataset, region, model, seed, from, disease, settings, reading } = request;
  const series = findRegion(dataset, region) as Series;
  const asOf = Math.min(request.asOf ?? Infinity, lastDay(series));
  const peers = peersOf(dataset, series).filter((peer) =>
    knownAlone(peer, asOf, asOf).values.some((count) => count > 0),
  );
  // Spread over the group, and the same for each of its regions, so that they share the work.
  const chosen = peers.filter((_, i) => i % Math.ceil(peers.length / SIZE.regions) === 0);
  const weeks = chosen.length < SIZE.regions / 2 ? SIZE.weeksAlone : SIZE.weeks;
  return Array.from({ length: weeks }, (_, k) => asOf - 14 - 7 * k).flatMap((origin) =>
    chosen.map(
      (peer): FitRequest => ({
        ...{ dataset, region: peer.region, model, seed, from, disease, settings, reading },
        asOf: origin,
        horizon: 0,
        brief: true,
        windows: WEEKS_AHEAD.map((ahead) => weekEnding(origin + 7 * ahead)),
      }),
    ),
  );
}

/** One past forecast against its outcome as it was known on `today`. Undefined if there is no such pair. */
export async function recordEntry(
  fitter: Fitter,
  past: FitRequest,
  today: Day,
): Promise<RecordEntry | undefined> {
  const result = await fitter(past);
  if (result.status === 'refused' || result.totals.some(({ length }) => length === 0)) return undefined;
  const known = knownAsOf(findRegion(past.dataset, past.region) as Series, today);
  const outcomes = (past.windows ?? []).map((window) => totalBetween(known, ...window));
  const last = totalBetween(known, ...weekEnding(past.asOf as Day));
  if (![last, ...outcomes].every((outcome) => outcome >= 0)) return undefined;
  return {
    origin: past.asOf as Day,
    misses: WEEKS_AHEAD.map((ahead, k) => missOf(result.totals[k], ahead, last, outcomes[k])),
    pit: randomisedPit(result.totals[1], outcomes[1], new Rng(past.seed, past.region, past.asOf as Day)),
  };
}

function correctionOf(entries: readonly RecordEntry[]): Correction {
  return correctionFrom(WEEKS_AHEAD.map((_, k) => entries.map(({ misses }) => misses[k])));
}

/** Undefined if the record is too short to earn one. */
export function earnedCorrection(entries: readonly RecordEntry[]): Correction | undefined {
  return entries.length >= FEWEST_FORECASTS ? correctionOf(entries) : undefined;
}

/** Each entry's PIT value under the correction that the record's other dates give. */
export function correctedPits(entries: readonly RecordEntry[]): number[] {
  return entries.map(({ origin, misses }) =>
    correctedPit(misses[1], correctionOf(entries.filter((other) => other.origin !== origin)).weeks[1]),
  );
}

/** A fitter that corrects the papers' models by their record. The others are left as they are. */
export function correctingFitter(fitter: Fitter): Fitter {
  // The regions of a group share their record, so it is learnt once.
  const corrections = new Map<string, Promise<Correction | undefined>>();
  const learn = async (requests: FitRequest[], today: Day): Promise<Correction | undefined> => {
    const entries: (RecordEntry | undefined)[] = [];
    // Date by date: a pool keeps only so many joint fits.
    for (const origin of new Set(requests.map(({ asOf }) => asOf)))
      entries.push(
        ...(await Promise.all(
          requests.filter(({ asOf }) => asOf === origin).map((past) => recordEntry(fitter, past, today)),
        )),
      );
    return earnedCorrection(entries.filter((entry) => entry !== undefined));
  };
  return async (request) => {
    if (!modelInfo(request.model).published) return fitter(request);
    const { dataset, asOf = Infinity, publishedBy: today = asOf } = request;
    const requests = recordRequests(request);
    const key = JSON.stringify([
      dataset.id,
      dataset.measure.name,
      today,
      requests.map((past) => ({ ...past, dataset: undefined })),
    ]);
    const correction = corrections.get(key) ?? learn(requests, today);
    corrections.set(key, correction);
    const earned = await correction;
    const result = await fitter({ ...request, correction: earned });
    if (earned || result.status === 'refused') return result;
    return {
      ...result,
      notices: ['This model has too short a record here to be corrected by it.', ...result.notices],
    };
  };
}
