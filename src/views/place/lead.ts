import { formatCount } from '../../charts/format';
import { formatShortDay } from '../../data/days';
import type { FitResult } from '../../engine/result';

/** What a card says in place of its level and trend, as the Outlook's headline does. */
export function newsOf({ jumpedTo }: FitResult): string | undefined {
  return (
    jumpedTo &&
    `Jumped to ${formatCount(jumpedTo.count)} in the week to ${formatShortDay(jumpedTo.day, true)}`
  );
}
