import { errorMessage } from '../../data/input-error';
import type { FitRequest } from '../../engine/request';
import type { FitResult } from '../../engine/result';
import { situationOf } from '../../engine/situation';
import { modelInfo } from '../../models/registry';
import {
  type Overrides,
  overrideNames,
  resolveSettings,
  type Settings,
  type SettingsSchema,
} from '../../models/settings';
import { setOverrides } from '../../state/assumptions';
import { diseaseOf } from '../../state/requests';

/** One model's settings as the controls see them. */
export interface ModelSettings {
  model: string;
  schema: SettingsSchema;
  /** The values in force: the user's, else those that the model chose, else the defaults. */
  values: Settings;
  dated: boolean;
  /** Those that have no effect on these data, each with a model in which it has. */
  idle: { name: string; model?: string }[];
  isChanged(name: string): boolean;
  /** Replaces one setting's overrides. If the model would not take them, nothing changes and it returns why. */
  set(name: string, overrides: Overrides): string | undefined;
}

export function modelSettings(request: FitRequest, result?: Pick<FitResult, 'chosen'>): ModelSettings {
  const schema = modelInfo(request.model).settings;
  const given = request.settings ?? {};
  const { dated } = request.dataset;
  const resolve = (overrides: Overrides): Settings =>
    resolveSettings(schema, overrides, { disease: diseaseOf(request), dated });
  const namesOf = (name: string): string[] => overrideNames(name, schema[name]);
  return {
    model: request.model,
    schema,
    values: resolve({ ...result?.chosen, ...given }),
    dated,
    idle: modelInfo(request.model).idleSettings?.(situationOf(request)) ?? [],
    isChanged: (name) => namesOf(name).some((key) => key in given),
    set(name, overrides) {
      const others = Object.entries(given).filter(([key]) => !namesOf(name).includes(key));
      const next = { ...Object.fromEntries(others), ...overrides };
      try {
        resolve(next);
      } catch (error) {
        return errorMessage(error).replace(`${name}.spread`, 'Its spread').replace(name, 'Its typical value');
      }
      setOverrides(request.model, next);
      return undefined;
    },
  };
}
