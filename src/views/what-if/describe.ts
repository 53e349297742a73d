import { formatNumber, plural } from '../../charts/format';
import { type Day, formatDay, formatShortDay } from '../../data/days';
import { findRegion, type Holidays, lastDay, type ReadingChoices } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { type TransmissionChange, transmissionFactor } from '../../models/contract';
import { DISEASE_PRESETS } from '../../models/diseases';
import type { Prior } from '../../models/priors';
import { modelInfo } from '../../models/registry';
import type { Setting, Settings } from '../../models/settings';
import type { Scenario } from '../../state/view-shape';
import { formatFactor } from '../outlook/figures/time-axis';
import { modelSettings } from './model-settings';

export function withUnit(value: number, unit?: string): string {
  return formatNumber(value) + (unit ? `${unit.startsWith('%') ? '' : ' '}${unit}` : '');
}

function describeValue(setting: Setting, value: Settings[string], dated: boolean): string {
  switch (setting.kind) {
    case 'number':
      return withUnit(value as number, setting.unit);
    case 'prior':
      return `about ${withUnit((value as Prior).centre, setting.unit)} (spread ${formatNumber((value as Prior).spread)})`;
    case 'choice':
      return setting.choices.find((choice) => choice.value === value)?.label ?? String(value);
    case 'day':
      return formatDay(value as number, dated);
    case 'text':
      return String(value);
  }
}

/** `first` and `last` are the ends of the projection. */
function describeChange(change: TransmissionChange, dated: boolean, first: Day, last: Day): string {
  const { day, factor, phaseIn } = change;
  const asked = `Transmission ${formatFactor(factor)} from ${formatDay(day, dated)}`;
  const phased = phaseIn > 1 ? `${asked}, phased in over ${plural(phaseIn, 'day')}` : asked;
  if (day >= first) return day > last ? `${phased} (after the projection ends)` : phased;
  // A scenario that is kept while the data are updated cannot change what has been reported. Its phasing in runs on meanwhile.
  const from = formatDay(first, dated);
  return day + phaseIn - 1 > first
    ? `${phased} (applied from ${from}, starting at ${formatFactor(transmissionFactor([change], first))})`
    : `${asked} (applied ${phaseIn > 1 ? 'in full ' : ''}from ${from})`;
}

/** The settings and changes in transmission that differ from the standard ones, a phrase each. `first` is the first projected day, where a fit has told it. */
export function describeScenario(request: FitRequest, first?: Day): string[] {
  const { schema, values, dated, isChanged } = modelSettings(request);
  const series = findRegion(request.dataset, request.region);
  const asOf = Math.min(request.asOf ?? Infinity, series ? lastDay(series) : -Infinity);
  return [
    ...Object.entries(schema)
      .filter(([name]) => isChanged(name))
      .map(([name, setting]) => `${setting.label}: ${describeValue(setting, values[name], dated)}`),
    ...(request.changes ?? []).map((change) =>
      describeChange(change, dated, first ?? asOf + 1, asOf + request.horizon),
    ),
  ];
}

/** The same on one line, under a scenario's name. */
export function scenarioDetail(request: FitRequest, first: Day): string {
  return describeScenario(request, first).join('; ') || 'Standard assumptions';
}

/** What stands in place of the figures of a pinned scenario that has no line. */
export function unappliedText({ model, dataset }: FitRequest, { changes }: Scenario): string {
  const subject = `“${modelInfo(model).name}” cannot apply`;
  if (changes.length === 0) return `${subject} this scenario’s assumptions`;
  return `${subject} a change in transmission${modelInfo(model).mechanistic ? ` to ${dataset.measure.name}` : ''}`;
}

export const HOLIDAY_NAMES: Record<Holidays, string> = {
  us: 'US holidays',
  easter: 'Easter, Christmas and New Year',
  'new-year': 'Christmas and New Year only',
  eid: 'Eid',
  'lunar-new-year': 'The Lunar New Year',
  none: 'None of these',
};

function describeReading({
  incompleteDays,
  reportDelay,
  zeros,
  outliers,
  holidays,
}: ReadingChoices): string[] {
  return [
    incompleteDays !== undefined && `Incomplete days at the end: ${incompleteDays}`,
    reportDelay !== undefined && `Typical delay in reporting: ${withUnit(reportDelay, 'days')}`,
    zeros && `Zeros at the end: ${zeros === 'real' ? 'no cases' : 'not yet reported'}`,
    outliers && 'Spikes and dips are taken as real',
    holidays && `Holidays: ${HOLIDAY_NAMES[holidays]}`,
  ].filter((phrase) => typeof phrase === 'string');
}

/** All that the user chose in place of a default, a phrase each. */
export function describeAssumptions(request: FitRequest, first?: Day): string[] {
  const { disease, population, from, dataset } = request;
  return [
    ...(disease ? [`Disease: ${DISEASE_PRESETS[disease].name}`] : []),
    ...(population ? [`Population: ${population.toLocaleString('en')}`] : []),
    ...(from === undefined ? [] : [`Fitted from ${formatDay(from, dataset.dated)}`]),
    ...describeReading(request.reading ?? {}),
    ...describeScenario(request, first),
  ];
}

/** Short enough to label a line. */
export function suggestName(request: FitRequest): string {
  const { schema, values, dated, isChanged } = modelSettings(request);
  const [change] = request.changes ?? [];
  if (change) return `${formatFactor(change.factor)} from ${formatShortDay(change.day, dated)}`;
  const name = Object.keys(schema).find(isChanged);
  const setting = name === undefined ? undefined : schema[name];
  if (name === undefined || (setting?.kind !== 'prior' && setting?.kind !== 'number')) return 'Scenario';
  const value = values[name];
  return `${setting.label} ${formatNumber(typeof value === 'object' ? value.centre : Number(value))}`;
}
