import { formatCount } from '../../charts/format';
import { type Day, formatShortDay } from '../../data/days';
import { listed } from '../../data/import/decisions';
import { lastDay } from '../../data/series';
import { lackingParts } from '../../data/silent-parts';
import type { FitResult } from '../../engine/result';
import { shortName } from '../../evaluation/groups';
import { isStale } from '../../observation/staleness';
import type { Card } from './cards';

/** What a card says in place of its level and trend, as the Outlook's headline does. */
export function newsOf({ jumpedTo }: FitResult): string | undefined {
  return (
    jumpedTo &&
    `Jumped to ${formatCount(jumpedTo.count)} in the week to ${formatShortDay(jumpedTo.day, true)}`
  );
}

/** Where the figures are well before the day that the page is of. */
export function datingOf({ to }: FitResult, end: Day): string | undefined {
  return isStale('warning', to, end) ? `As of ${formatShortDay(to, true)}, not today` : undefined;
}

/** Which places keep the last weeks of a total from being used. */
export function lackingIn({ dataset, series }: Card, { to, asOf }: FitResult): string | undefined {
  const isCut =
    asOf >= lastDay(series) && to < lastDay(series) && series.incomplete?.includes(series.values.length - 1);
  const parts = isCut ? dataset.regions.filter(({ parent }) => parent === series.region) : [];
  const names = lackingParts(series, parts).map(({ region }) => shortName(region, series.region));
  return names.length > 0 ? `Reports are lacking from ${listed(names)}.` : undefined;
}
