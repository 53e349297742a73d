// A total whose places changed cannot be compared with its own past.
import { group, max, median, range, sort, sum } from 'd3-array';
import type { Day } from './days';
import { addsUpOverPlaces } from './measures';
import { type Dataset, indexAt, lastDay, type Series } from './series';
import { casesDuring, LATE_DAYS } from './sum-series';

/** Shares are taken over so many `days` and `cases`. A change matters if it moves the total so many `times`. */
const CHANGE = { days: 182, cases: 30, times: 1.15 };
/** From a first week of so many cases, an outbreak's share of the total grows so many times within a month. */
const OUTBREAK = { cases: 5, times: 2 };
/** With less of it in its places, a total is its publisher's own. */
const EXPLAINED = 0.9;

type Span = [first: Day, last: Day];

const casesOver = (series: Series, span: Span): number => casesDuring(series, series.step, ...span);

/** A place that was renamed leaves and joins at once, and changes nothing. */
function changesOn(
  day: Day,
  total: Series,
  parts: Series[],
  leaving: Series[] = [],
  joining: Series[] = [],
): boolean {
  const [before, after]: Span[] = [
    [day - CHANGE.days, day - 1],
    [day, day + CHANGE.days],
  ];
  const shareOf = (some: Series[], span: Span): number =>
    sum(some, (part) => casesOver(part, span)) / casesOver(total, span);
  const factor = (1 - shareOf(leaving, before)) / (1 - shareOf(joining, after));
  return (
    Math.max(factor, 1 / factor) > CHANGE.times &&
    [before, after].every(
      (span) => casesOver(total, span) >= CHANGE.cases && shareOf(parts, span) >= EXPLAINED,
    )
  );
}

/** A place's reports may also begin with its first case. They then start low, or its share of the total shoots up. */
function joins(part: Series, total: Series): boolean {
  const { start, step, fromCumulative } = part;
  if (fromCumulative || start <= total.start) return false;
  const weeks = range(4).map((week): Span => [start + 7 * week, start + 7 * week + 7 - step]);
  const [first, ...later] = weeks.map((week) => casesOver(part, week));
  const shares = weeks.map((week) => casesOver(part, week) / casesOver(total, week));
  if (first >= OUTBREAK.cases && shares.some((share) => share > OUTBREAK.times * shares[0])) return false;
  return start > total.start + CHANGE.days || 7 * first >= sum(later);
}

function changesIn(total: Series, parts: Series[]): Day[] {
  const joining = group(
    parts.filter((part) => joins(part, total)),
    ({ start }) => start,
  );
  const after = (part: Series): Day => lastDay(part) + part.step;
  const leaving = group(
    parts.filter((part) => lastDay(part) < lastDay(total) - LATE_DAYS || joining.has(after(part))),
    after,
  );
  /** The periods in which a place was still awaited are not modelled, so its leaving shows only after them. */
  const shownOn = (day: Day): Day =>
    total.incomplete?.includes(indexAt(total, day)) && day < lastDay(total) ? shownOn(day + total.step) : day;
  return [...new Set([...leaving.keys(), ...joining.keys()])]
    .filter((day) => changesOn(day, total, parts, leaving.get(day), joining.get(day)))
    .map(shownOn)
    .sort((a, b) => a - b);
}

const REPORTERS =
  /\b(hospitals|facilities|sites|providers|labs|laboratories|practices|schools|praxen|labore|kliniken|medici|medecins|laboratoires|unidades|praktijken)\b/i;
const TAKING_PART =
  /\b(reporting|reported|num|number|no|meldende|anzahl|totale|nombre|participants|notificantes|aantal)\b/i;

export const namesReporters = (words: string): boolean => REPORTERS.test(words) && TAKING_PART.test(words);

/** A number of reporters must have been known for so many periods before it can rise. */
const STEADY_PERIODS = 6;

/** The days from which more report than at any time in the half year before, by a column that counts them. */
function reportersJoin({ others, step }: Series): Day[] {
  const reporters = others.find(
    ({ measure: { name, role } }) =>
      !role && !/case|outbreak/i.test(name) && namesReporters(name.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ')),
  );
  if (!reporters) return [];
  const { start, values } = reporters;
  return range(STEADY_PERIODS, values.length)
    .filter((i) => {
      if (!(values[i] > CHANGE.times * values[i - 1])) return false;
      const most = Number(max(values.subarray(Math.max(0, i - CHANGE.days / step), i)));
      return Number(median(values.subarray(i, i + 21 / step))) > CHANGE.times * most;
    })
    .map((i) => start + i * step);
}

/** Derived from the regions whenever a dataset is read, and never stored. */
export function withChangedPlaces(dataset: Dataset): Dataset {
  if (!addsUpOverPlaces(dataset.measure)) return dataset;
  const children = group(dataset.regions, ({ parent }) => parent);
  const regions = dataset.regions.map((series): Series => {
    const changes = changesIn(series, children.get(series.region) ?? []);
    const days = sort(new Set([...changes, ...reportersJoin(series)]));
    const { placesChanged, ...total } = series;
    return days.length > 0 ? { ...total, placesChanged: days } : placesChanged ? total : series;
  });
  return { ...dataset, regions };
}
