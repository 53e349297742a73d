// What the observation stage can find, and how each is worded. The codes are public.
import { type Day, formatDay } from '../data/days';
import { areDeathsByEvent } from '../data/measures';
import { withRole } from '../data/other-measures';
import { dayAt, type Series } from '../data/series';

export interface Finding {
  code: keyof typeof WORDING;
  /** The last period that it concerns. */
  index: number;
  /** A number that its wording needs, such as a ratio or a length in periods. */
  amount?: number;
  holiday?: string;
}

export interface Concern {
  /** Those that are no finding's come from a model. */
  code:
    | Finding['code']
    | 'explosive'
    | 'jump'
    | 'no-fall-yet'
    | 'one-source'
    | 'generations'
    | 'depleted'
    | 'scenario';
  message: string;
}

interface Context {
  /** Such as `on 6 Mar 2020`, or `on 6 Mar 2020 (the latest of 3)`. */
  when: string;
  amount: number;
  /** The amount as a length, such as `3 days`. */
  span: string;
  last(singular: string, plural: string): string;
  name: string;
  isCount: boolean;
  areDeaths: boolean;
  indicator?: string;
  holiday?: string;
}

const times = (ratio: number): string => (ratio < 10 ? ratio.toFixed(1) : String(Math.round(ratio)));

const WORDING = {
  'catch-up': ({ when }) => `The report ${when} followed a pause, and is read as covering it.`,
  'after-gap': ({ when, amount }) =>
    `The report ${when} followed a gap, and may or may not cover it. It is read as ${amount > 1 ? 'covering it, so the level may be higher' : 'of its own week, so the level may be lower'}.`,
  displaced: ({ when }) => `The report ${when} made up for a low one, and they are read together.`,
  missing: ({ when }) => `There is no count ${when}.`,
  suppressed: ({ when }) => `Suppressed counts are estimated ${when}.`,
  correction: ({ when }) => `The total was revised down ${when}, which is not taken for a fall in cases.`,
  'corrected-spike': ({ when }) => `A correction ${when} cancelled the spike before it.`,
  backlog: ({ when, amount }) =>
    `The report ${when} was ${times(amount)} times what was expected. It may be a backlog, a one-off or a real surge, and is left out until later reports bear it out.`,
  dip: ({ when }) =>
    `The report ${when} was far below those around it, as on a holiday, and is not taken for a fall.`,
  lapse: ({ when, amount }) =>
    `Far less than usual was reported ${when}, as on a holiday, and the days since have not made up for it. The last week is read as about ${Math.round(100 * amount)}% higher.`,
  stalled: ({ last }) =>
    `${last('has', 'have')} brought far fewer reports than were due, as over a holiday. They are taken to be still to come.`,
  'delay-change': ({ amount }) =>
    `Reports have lately come ${amount < 1 ? 'sooner' : 'later'} than they used to, so the allowance for late ones may be too ${amount < 1 ? 'large' : 'small'}.`,
  pending: ({ last }) => `${last('shows', 'show')} next to nothing, which is read as not yet reported.`,
  incomplete: ({ last }) => `${last('is', 'are')} marked as incomplete, and left out.`,
  'incomplete-earlier': ({ when }) => `The count is incomplete ${when}, and is left out.`,
  'short-tail': ({ last }) =>
    `${last('looks', 'look')} incomplete, with a fall much faster than usual. The trend is from before that, though the fall may be real.`,
  'unmatched-fall': ({ last, indicator }) =>
    `${last('is', 'are')} far lower than the ${indicator} would suggest. Fewer hospitals or laboratories may be reporting, so the fall and the level may not be real.`,
  'unit-change': ({ amount }) =>
    `The values have lately ${amount > 1 ? 'jumped' : 'dropped'} ${times(Math.max(amount, 1 / amount))}-fold in one report. If their unit has changed, the level and the projection are wrong.`,
  'places-changed': ({ when }) => `The places in this total changed ${when}, which may pass for a trend.`,
  testing: ({ amount, name }) =>
    `Tests have ${amount > 1 ? 'risen' : 'fallen'} by about ${5 * Math.round(20 * Math.abs(amount - 1))}% along with the ${name}, and the share that is positive has not followed. The trend may be one in testing.`,
  cluster: ({ last }) =>
    `${last('falls', 'fall')} far below a spike, as when a single cluster has been found. The projection may then be too high.`,
  'dated-by-event': ({ areDeaths }) =>
    `${areDeaths ? 'Deaths are often registered weeks after their date' : 'These counts go by the date of onset or of the specimen'}, so the latest may be incomplete. With dates of report, or a typical delay, that can be allowed for.`,
  nowcast: ({ amount }) =>
    `Reports come in late: the last week is about ${Math.round(100 * amount)}% complete. The estimates allow for what is still to come.`,
  taper: ({ amount }) =>
    `Reports seem to come in late, so the last week is taken as about ${5 * Math.round(20 * amount)}% complete. That is a guess from how the counts end, so the projection may be well off either way.`,
  revised: () => 'The latest counts are often revised. The estimates allow for that.',
  holidays: () => 'The fall began over the New Year holidays. Such falls have often reversed within weeks.',
  'no-year': () =>
    'The weeks have no year. If they are the calendar’s, the last lie around New Year, when reports dip. Give the year when importing.',
  'holiday-peak': () =>
    'The highest week was over the New Year holidays. Falls from there have often reversed within weeks.',
  'holiday-dip': ({ amount, holiday }) =>
    `Going by earlier years, reports fall by about ${5 * Math.round(20 * amount)}% over ${holiday}. The projection has that dip, and the trend leaves it out.`,
  'usual-holiday-dip': ({ amount, holiday }) =>
    `Reports often fall over ${holiday}. A dip of about ${5 * Math.round(20 * amount)}% is allowed for, and the trend leaves it out.`,
  'first-days': ({ span }) =>
    `The cases cover only ${span}, which is too short for a firm trend. If they come from one common exposure, they will end sooner than projected.`,
  'no-recent-cases': ({ span, name, isCount }) =>
    isCount ? `No ${name} have been reported for ${span}.` : `The ${name} have been at zero for ${span}.`,
  outage: ({ when, span }) =>
    `Next to nothing was reported for ${span}, last ${when}. That is read as a break in reporting, not as a fall.`,
  stopped: ({ last }) =>
    `${last('shows', 'show')} next to nothing, straight after busy weeks. That is read as a break in reporting, so the trend and the level are from before it.`,
  stale: ({ span }) => `There has been no report for ${span}.`,
  stock: () =>
    'These numbers are a stock, such as hospital occupancy, not new admissions or cases. They turn later than the spread does, and give no reproduction number.',
} satisfies Record<string, (context: Context) => string>;

/** These are routine or small, and never put the answer in doubt. */
const ROUTINE: readonly Finding['code'][] = [
  'catch-up',
  'displaced',
  'missing',
  'suppressed',
  'incomplete-earlier',
  'revised',
];
/** By the step: what happened longer ago than so many periods hardly bears on the latest trend. */
const RECENT = { 1: 14, 7: 3 };

interface Found {
  series: Series;
  findings: readonly Finding[];
  dated: boolean;
}

/** One sentence for each kind of finding. */
function worded({ series, dated }: Found, findings: readonly Finding[]): Concern[] {
  const period = series.step === 1 ? 'day' : 'week';
  return [...new Set(findings.map(({ code }) => code))].map((code) => {
    const same = findings.filter((finding) => finding.code === code);
    const { index, amount = 0, holiday } = same[same.length - 1];
    const date = formatDay(dayAt(series, index), dated);
    const once = series.step === 1 ? `on ${date}` : `for the week to ${date}`;
    const span = `${amount} ${period}${amount === 1 ? '' : 's'}`;
    const message = WORDING[code]({
      when: same.length === 1 ? once : `${once} (the latest of ${same.length})`,
      amount,
      span,
      last: (singular, plural) =>
        amount === 1 ? `The last ${period} ${singular}` : `The last ${span} ${plural}`,
      name: series.measure.name,
      isCount: series.measure.kind === 'count',
      areDeaths: areDeathsByEvent(series.measure),
      indicator: withRole(series, 'indicator')?.measure.name,
      holiday,
    });
    return { code, message };
  });
}

/** Without those that another says as much as, or belies. */
function worthSaying({ series, findings }: Found): Finding[] {
  // How complete a week usually is says nothing of one that was left out.
  const ifLeftOut: Finding['code'][] = series.step === 7 ? ['short-tail'] : [];
  const outdoneBy: Partial<Record<Finding['code'], Finding['code'][]>> = {
    dip: ['lapse', 'stalled'],
    'unmatched-fall': ['short-tail'],
    stale: ['stopped'],
    nowcast: ifLeftOut,
    taper: ifLeftOut,
  };
  return findings.filter(({ code }) => !found({ findings }, ...(outdoneBy[code] ?? [])));
}

function isConcern({ series }: Found, { code, index }: Finding): boolean {
  // A week of normal reports after a dip has settled the matter.
  const recent = RECENT[series.step] / (code === 'dip' && series.step === 1 ? 2 : 1);
  return !ROUTINE.includes(code) && index >= series.values.length - recent;
}

/** What a reader should know before trusting the latest trend. */
export function concernsOf(found: Found): Concern[] {
  return worded(
    found,
    worthSaying(found).filter((finding) => isConcern(found, finding)),
  );
}

/** All else that was found from a day on. */
export function noticesOf(found: Found, from: Day): string[] {
  const rest = worthSaying(found).filter(
    (finding) => !isConcern(found, finding) && dayAt(found.series, finding.index) >= from,
  );
  return worded(found, rest).map(({ message }) => message);
}

export function found({ findings }: { findings: readonly Finding[] }, ...codes: Finding['code'][]): boolean {
  return findings.some(({ code }) => codes.includes(code));
}
