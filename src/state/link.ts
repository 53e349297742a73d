import { type Day, dayToText } from '../data/days';
import { DISEASES } from '../data/diseases';
import { HOLIDAYS, LONGEST_DELAY } from '../data/series';
import { MAX_HORIZON } from '../engine/request';
import { DEFAULT_MODEL, MODELS } from '../models/registry';
import { decodeAssumptions, type Entry, encodeAssumptions, readDay } from './link-assumptions';
import { BASELINE, DEFAULT_VIEW, LIMITS, SCREENS, type Scenario, UNPINNED, type View } from './view-shape';

const LINK_VERSION = '1';
const PARAM_PREFIX = 'p.';

const oneOf =
  <Value extends string>(values: readonly Value[]) =>
  (text: string): Value | undefined =>
    values.find((value) => value === text);
const whole =
  (min: number, max: number) =>
  (text: string): number | undefined =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined;
const flag = (text: string): boolean | undefined => (text === '1' ? true : text === '0' ? false : undefined);

/** The keys that hold one value, named as in View. A reader gives undefined for text that it cannot use. */
const READERS = {
  screen: oneOf(SCREENS),
  source: (text) => text || undefined,
  measure: (text) => text || undefined,
  from: readDay,
  asOf: readDay,
  horizon: whole(0, MAX_HORIZON),
  seed: whole(0, LIMITS.seed),
  disease: oneOf(DISEASES),
  population: whole(1, LIMITS.population),
  incompleteDays: whole(0, LONGEST_DELAY),
  reportDelay: (text) =>
    text !== '' && Number(text) >= 0 && Number(text) <= LONGEST_DELAY ? Number(text) : undefined,
  zeros: oneOf(['pending', 'real']),
  outliers: oneOf(['keep']),
  holidays: oneOf(HOLIDAYS),
  cumulative: flag,
  log: flag,
  perCapita: flag,
  corrected: flag,
} satisfies { [Key in keyof View]?: (text: string) => View[Key] | undefined };

function hasSettingsOf({ settings, scenarios }: View, ...models: string[]): boolean {
  return [settings, ...scenarios.map((scenario) => scenario.settings)].some((own) =>
    models.some((model) => Object.hasOwn(own, model)),
  );
}

/** In a link that names no model, the settings of `renewal` were made to show it, and those of `ensemble` to shape the default forecast. */
function asMeant(view: View): View {
  if (view.models.length > 0) return view.models.join() === DEFAULT_MODEL ? { ...view, models: [] } : view;
  if (hasSettingsOf(view, 'renewal')) return { ...view, models: ['renewal'] };
  const { ensemble, [DEFAULT_MODEL]: own } = view.settings;
  return ensemble
    ? { ...view, settings: { ...view.settings, [DEFAULT_MODEL]: { ...ensemble, ...own } } }
    : view;
}

/** The part of a link after `#`. */
export function encodeView(view: View, dated: boolean): string {
  const single = (Object.keys(READERS) as (keyof typeof READERS)[]).flatMap((key): Entry[] => {
    const value = view[key];
    if (value === undefined || value === DEFAULT_VIEW[key]) return [];
    if (key === 'from' || key === 'asOf') return [[key, dayToText(value as Day, dated)]];
    return [[key, typeof value === 'boolean' ? String(Number(value)) : String(value)]];
  });
  return toQuery([
    ['v', LINK_VERSION],
    ...single,
    ...view.regions.map((region): Entry => ['region', region]),
    ...(view.models.length === 0 && hasSettingsOf(view, 'renewal', 'ensemble')
      ? [DEFAULT_MODEL]
      : view.models
    ).map((model): Entry => ['model', model]),
    ...encodeAssumptions(view, dated),
    ...view.scenarios.map(
      (scenario): Entry => [
        'scenario',
        toQuery([['name', scenario.name], ...encodeAssumptions(scenario, dated)]),
      ],
    ),
    ...Object.entries(view.params).map(([name, value]): Entry => [PARAM_PREFIX + name, value]),
  ]);
}

function toQuery(entries: Entry[]): string {
  return new URLSearchParams(entries).toString();
}

/** Never throws: what cannot be read takes its default, and `problems` says so in sentences. */
export function decodeView(text: string): { view: View; problems: string[] } {
  const query = new URLSearchParams(text.replace(/^#/, ''));
  if ((query.get('v') ?? LINK_VERSION) !== LINK_VERSION) {
    return { view: DEFAULT_VIEW, problems: ['It is damaged, or was made by a later version of Curvecast.'] };
  }
  const problems: string[] = [];
  const view: View = { ...DEFAULT_VIEW, regions: [], models: [], scenarios: [] };
  const params: Entry[] = [];
  const rest: Entry[] = [];
  for (const [key, value] of query) {
    if (key.startsWith(PARAM_PREFIX)) params.push([key.slice(PARAM_PREFIX.length), value]);
    else if (!Object.hasOwn(READERS, key) && !Object.hasOwn(LISTS, key)) {
      if (key !== 'v') rest.push([key, value]);
    } else if (!readInto(view, key, value, problems)) {
      problems.push(`Its ${key} “${value.slice(0, LIMITS.nameLength)}” cannot be used.`);
    }
  }
  const assumptions = decodeAssumptions(rest, problems);
  return {
    view: asMeant({ ...view, ...assumptions, params: Object.fromEntries(params) }),
    problems: [...new Set(problems)],
  };
}

/** The keys that repeat. Each adds one item, and says whether it could. */
const LISTS: Record<string, (view: View, text: string, problems: string[]) => boolean> = {
  region: ({ regions }, text) =>
    regions.includes(text) || (regions.length < LIMITS.regions && regions.push(text) > 0),
  model: ({ models }, text) =>
    models.includes(text) || (MODELS.some(({ id }) => id === text) && models.push(text) > 0),
  scenario: ({ scenarios }, text, problems) => {
    const scenario = readScenario(text, problems);
    const fits = scenarios.length < LIMITS.scenarios && scenarios.every(({ name }) => name !== scenario.name);
    return !['', BASELINE, UNPINNED].includes(scenario.name) && fits && scenarios.push(scenario) > 0;
  },
};

function readInto(view: View, key: string, text: string, problems: string[]): boolean {
  if (Object.hasOwn(LISTS, key)) return LISTS[key](view, text, problems);
  const value = READERS[key as keyof typeof READERS](text);
  if (value !== undefined) Object.assign(view, { [key]: value });
  return value !== undefined;
}

function readScenario(text: string, problems: string[]): Scenario {
  const query = new URLSearchParams(text);
  const name = (query.get('name') ?? '').slice(0, LIMITS.nameLength);
  query.delete('name');
  return { name, ...decodeAssumptions([...query], problems) };
}
