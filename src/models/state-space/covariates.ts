import type { Day } from '../../data/days';
import { alignedWith } from '../../data/other-measures';
import { indexAt, type Series } from '../../data/series';
import { mean, standardDeviation } from '../../stats/summary';
import { Refusal } from '../contract';
import type { Prior } from '../priors';
import type { Settings } from '../settings';
import type { settings as schema } from './info';

/** One term of the regression for log transmission or for linked diagnosis. */
export interface Term {
  name: string;
  /** The coefficient's normal prior. */
  prior: Prior;
  /** The covariate on model day t, which may lie in the projection. */
  at(t: number): number;
  /** The same on the fitted days. */
  values: Float64Array;
}

export function term(name: string, prior: Prior, days: number, at: (t: number) => number): Term {
  return { name, prior, at, values: Float64Array.from({ length: days }, (_, t) => at(t)) };
}

export interface CovariateContext {
  series: Series;
  settings: Settings<typeof schema>;
  dayZero: Day;
  days: number;
  notices: string[];
}

const MOST_POLICIES = 4;

/** The terms that the user asked for, beyond the intercept and trend. */
export function covariateTerms(side: 'transmission' | 'diagnosis', context: CovariateContext): Term[] {
  const { settings, days, notices } = context;
  const suffix = side === 'transmission' ? 'OnTransmission' : 'OnDiagnosis';
  const prior = { centre: 0, spread: settings.covariateSd };
  const terms: Term[] = [];
  if (settings.policy === side || settings.policy === 'both') {
    const starts = policyStarts(context);
    if (starts.length === 0)
      notices.push(`No policy date falls in the fitted period, so no step in ${side} is estimated.`);
    for (const [k, first] of starts.entries()) {
      terms.push(term(`policy${suffix}${k > 0 ? k + 1 : ''}`, prior, days, (t) => Number(t >= first)));
    }
  }
  const column = settings[`${side}Column`].trim();
  if (column !== '') {
    // A report is dated the day after the model day on which it is diagnosed.
    const values = standardisedColumn(column, context, side === 'diagnosis' ? 1 : 0);
    terms.push(term(`column${suffix}`, prior, days, (t) => values[Math.min(t, days - 1)]));
  }
  return terms;
}

function policyStarts({ series, settings, dayZero, days }: CovariateContext): number[] {
  const dates =
    settings.policyDate === undefined
      ? (series.interventions ?? []).map(({ day }) => day)
      : [settings.policyDate];
  const starts = new Set(dates.map((day) => day - dayZero).filter((t) => t > 0 && t < days - 1));
  return [...starts].sort((a, b) => a - b).slice(-MOST_POLICIES);
}

function standardisedColumn(
  name: string,
  { series, dayZero, days }: CovariateContext,
  shift: number,
): Float64Array {
  const signals = series.others
    .map((other) => [other.measure.name, alignedWith(series, other)] as const)
    .reverse();
  const column = signals.find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1];
  if (!column) {
    const known =
      signals.length > 0 ? `They have: ${signals.map(([key]) => key).join(', ')}.` : 'They have only counts.';
    throw new Refusal(`These data have no column “${name}”. ${known}`);
  }
  const first = indexAt(series, dayZero) + shift;
  const window = Float64Array.from({ length: days }, (_, t) => column[first + t] ?? Number.NaN);
  // A missing value takes the last one known.
  let held = window.find(Number.isFinite) ?? Number.NaN;
  const values = window.map((value) => {
    if (Number.isFinite(value)) held = value;
    return held;
  });
  const centre = mean(values);
  const spread = standardDeviation(values);
  if (!(spread > 1e-9 * Math.abs(centre)))
    throw new Refusal(`The column “${name}” is empty or constant in the fitted period.`);
  return values.map((value) => (value - centre) / spread);
}
