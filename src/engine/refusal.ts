import type { FitRequest } from './request';
import type { Refused } from './result';

/** Turns a Refusal into an outcome, and throws any other error on. By name, as it may come from a worker. */
export function refusedOrThrow(error: unknown, { region, model }: FitRequest): Refused {
  if (error instanceof Error && error.name === 'Refusal')
    return { status: 'refused', region, model, reason: error.message };
  throw error;
}
