import type { Measure } from '../data/measures';
import type { Series } from '../data/series';
import { capitalise, type Format, formatCount, formatEstimate, formatNumber, formatPeople } from './format';

export interface MeasureFormat {
  /** A value as it was reported. */
  exact: Format;
  /** An estimate, to the precision that it has. */
  estimate: Format;
  /** For axes, where the usual ticks would lack the unit. */
  tick?: Format;
}

const twoFigures: Format = (value) =>
  Math.abs(value) < 1 ? formatNumber(Number(value.toPrecision(2))) : formatEstimate(value);

export function formatsOf({ kind, unit }: Measure): MeasureFormat {
  if (kind === 'count' || kind === 'stock') return { exact: formatCount, estimate: formatPeople };
  if (kind === 'rate') return { exact: formatNumber, estimate: twoFigures };
  const percent =
    (format: Format, most = Infinity): Format =>
    (value) =>
      Number.isFinite(value) ? `${format(Math.min(most, unit === 'fraction' ? 100 * value : value))}%` : '–';
  // The models know no ceiling, so that their results do not depend on the unit.
  return { exact: percent(formatNumber), estimate: percent(twoFigures, 100), tick: percent(formatNumber) };
}

/** For a week that was fitted without a count. Undefined unless the publisher suppresses small ones. */
export function formatSuppressed({ measure: { suppressed }, step }: Series): string | undefined {
  return suppressed && (step === 7 ? `Under ${suppressed[1] + 1}` : 'Not given');
}

/** What one value is, such as `New cases per day` or `Case rates per 100,000, by week`. */
export function describeValues({ name, kind, unit }: Measure, period: string): string {
  if (kind === 'count') return `New ${name} per ${period}`;
  if (kind === 'share' && name.endsWith('visits'))
    return `${capitalise(name)} as a share of those for any cause, by ${period}`;
  // Under a name such as "consultations", a rate would pass for a count.
  const basis = unit ?? (/rate|incid|inzid|concentr|taux/i.test(name) ? '' : 'as a rate');
  return `${capitalise(name)}${kind === 'rate' && basis ? ` ${basis}` : ''}, by ${period}`;
}
