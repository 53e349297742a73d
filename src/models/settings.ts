import { type Day, dayFromText } from '../data/days';
import type { Disease } from '../data/diseases';
import { InputError } from '../data/input-error';
import { PRIOR_FAMILIES, type Prior, type PriorFamilyId } from './priors';

interface Described {
  label: string;
  /** One or two plain sentences. Many of them go in the model's `about`, to keep them out of the first load. */
  help?: string;
  /** Shown only among the expert settings. */
  expert?: boolean;
}

interface Ranged {
  unit?: string;
  min: number;
  max: number;
  /** Its slider moves on a log scale. */
  log?: boolean;
}

export interface NumberSetting extends Described, Ranged {
  kind: 'number';
  default: number;
  byDisease?: Partial<Record<Disease, number>>;
  integer?: boolean;
}

/** Set with `name` (the centre) and `name.spread`, or with the family's own, such as `name.shape`. */
export interface PriorSetting extends Described, Ranged {
  kind: 'prior';
  family: PriorFamilyId;
  default: Prior;
  byDisease?: Partial<Record<Disease, Prior>>;
  spreadRange: readonly [number, number];
  /** The fitted parameter that is on this prior's scale, to draw the posterior beside it. */
  parameter?: string;
}

export interface ChoiceSetting<Value extends string = string> extends Described {
  kind: 'choice';
  default: Value;
  choices: readonly { value: Value; label: string }[];
}

/** Unset, the model chooses. */
export interface DaySetting extends Described {
  kind: 'day';
}

/** Empty by default; the model reads it and refuses what it cannot. */
export interface TextSetting extends Described {
  kind: 'text';
}

export type Setting = NumberSetting | PriorSetting | ChoiceSetting | DaySetting | TextSetting;
export type SettingsSchema = Record<string, Setting>;

/** What the user changed, as `--set` and links write it. Days are ISO dates or day numbers. */
export type Overrides = Record<string, string | number>;

type ValueOf<S extends Setting> = S extends NumberSetting
  ? number
  : S extends PriorSetting
    ? Prior
    : S extends ChoiceSetting
      ? S['choices'][number]['value']
      : S extends DaySetting
        ? Day | undefined
        : string;

export type Settings<Schema extends SettingsSchema = SettingsSchema> = {
  [Name in keyof Schema]: ValueOf<Schema[Name]>;
};

export interface SettingsContext {
  disease: Disease;
  dated: boolean;
}

/** The names under which a setting can be overridden. */
export function overrideNames(name: string, setting: Setting): string[] {
  if (setting.kind !== 'prior') return [name];
  return [name, ...['spread', ...PRIOR_FAMILIES[setting.family].exactNames].map((part) => `${name}.${part}`)];
}

/** Defaults for the disease with the overrides applied. Throws an InputError on an unknown name or a bad value. */
export function resolveSettings<Schema extends SettingsSchema>(
  schema: Schema,
  overrides: Overrides,
  context: SettingsContext,
): Settings<Schema> {
  const entries = Object.entries(schema);
  const known = entries.flatMap(([name, setting]) => overrideNames(name, setting));
  const unknown = Object.keys(overrides).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `This model has no setting "${unknown}". It has: ${Object.keys(schema).join(', ')}.`,
    );
  }
  return Object.fromEntries(
    entries.map(([name, setting]) => [name, resolveSetting(name, setting, overrides, context)]),
  ) as Settings<Schema>;
}

function resolveSetting(
  name: string,
  setting: Setting,
  overrides: Overrides,
  { disease, dated }: SettingsContext,
): ValueOf<Setting> {
  const given = overrides[name];
  switch (setting.kind) {
    case 'number': {
      const value = readNumber(overrides, name) ?? setting.byDisease?.[disease] ?? setting.default;
      if (setting.integer && !Number.isInteger(value))
        throw new InputError(`${name} must be a whole number.`);
      return checkRange(name, value, setting.min, setting.max);
    }
    case 'prior':
      return resolvePrior(name, setting, overrides, setting.byDisease?.[disease] ?? setting.default);
    case 'choice': {
      const value = String(given ?? setting.default);
      const values = setting.choices.map((choice) => choice.value);
      if (values.includes(value)) return value;
      throw new InputError(`${name} must be one of ${values.join(', ')}, not "${value}".`);
    }
    case 'day': {
      if (given === undefined || given === '') return undefined;
      const day = dayFromText(String(given), dated);
      if (day !== undefined) return day;
      throw new InputError(
        `${name} must be ${dated ? 'a date as YYYY-MM-DD' : 'a day number'}, not "${given}".`,
      );
    }
    case 'text':
      return String(given ?? '');
  }
}

function resolvePrior(name: string, setting: PriorSetting, overrides: Overrides, preset: Prior): Prior {
  const family = PRIOR_FAMILIES[setting.family];
  let prior: Prior = {
    centre: readNumber(overrides, name) ?? preset.centre,
    spread: readNumber(overrides, `${name}.spread`) ?? preset.spread,
  };
  const [first, second] = family.exactNames.map((part) => readNumber(overrides, `${name}.${part}`));
  if (first !== undefined || second !== undefined) {
    const exact = family.toExact(prior);
    prior = family.fromExact(first ?? exact[0], second ?? exact[1]);
  }
  checkRange(name, prior.centre, setting.min, setting.max);
  checkRange(`${name}.spread`, prior.spread, ...setting.spreadRange);
  return prior;
}

function readNumber(overrides: Overrides, name: string): number | undefined {
  const given = overrides[name];
  if (given === undefined) return undefined;
  if (String(given).trim() !== '' && Number.isFinite(Number(given))) return Number(given);
  throw new InputError(`${name} must be a number, not "${given}".`);
}

function checkRange(name: string, value: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  throw new InputError(`${name} must be from ${min} to ${max}, not ${Number(value.toPrecision(4))}.`);
}
