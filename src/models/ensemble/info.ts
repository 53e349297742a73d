import type { ModelInfo } from '../contract';
import type { SettingsSchema } from '../settings';

export const settings = {} as const satisfies SettingsSchema;

export const info: ModelInfo<typeof settings> = {
  id: 'ensemble',
  name: 'Best forecast',
  description: '',
  about: { idea: '', assumptions: [], avoidWhen: [], credit: '' },
  needs: { daily: false },
  settings,
  parameterLabels: {},
  mechanistic: false,
};
