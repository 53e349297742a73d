import { formatShortDay } from '../../../data/days';
import { withRole } from '../../../data/other-measures';
import { indexAt } from '../../../data/series';
import { answerOf, placeName, unmeasuredSpread } from '../answer/wording';
import { comparesRegions } from '../lines';
import type { Outlook } from '../use-outlook';
import { clearSince } from './clear-since';

/** The title of the chart of Re, which is never firmer than the headline. */
export function reFinding({ main, dataset, lines, past }: Outlook): string {
  const result = answerOf(main.fit);
  const band = result?.series.re;
  if (!result?.re || !band) return 'How many people each case infects';
  const where = comparesRegions(lines) ? ` in ${placeName(main.series.region)}` : '';
  if (result.tooFewForRe) return unmeasuredSpread(past) + where;
  // With imports, cases can grow while local spread is below the tipping point.
  const hasImports = withRole(main.series, 'imported') !== undefined;
  const last = indexAt(band, result.to);
  const above = result.re.median > 1;
  const since = clearSince(band, main.known, result.to, above);
  const isUnclear = !hasImports && result.trend === 'unclear';
  if (isUnclear || since > result.to)
    return band.q10[last] > 1 || band.q90[last] < 1 || !(isUnclear || hasImports)
      ? `Spread${where} seemed ${above ? 'above' : 'below'} the tipping point, but that is in doubt`
      : `Spread${where} ${past ? 'was' : 'is'} too close to the tipping point to call`;
  if (!above && result.latest.fallMayReverse)
    return `Spread${where} ${past ? 'might or might not have been' : 'may or may not be'} below the tipping point`;
  const isSure = hasImports
    ? above
      ? band.q10[last] > 1
      : band.q90[last] < 1
    : result.trend === (above ? 'growing' : 'declining');
  const span = since > band.start ? `since about ${formatShortDay(since, dataset.dated)}` : 'throughout';
  return `Spread${where} ${past ? 'had' : 'has'} ${isSure ? '' : 'probably '}been ${above ? 'above' : 'below'} the tipping point ${span}`;
}
