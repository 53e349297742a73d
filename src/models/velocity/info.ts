import type { ModelInfo } from '../contract';
import type { SettingsSchema } from '../settings';

export const settings = {} as const satisfies SettingsSchema;

export const info: ModelInfo<typeof settings> = {
  id: 'velocity',
  name: 'Cases and deaths',
  description: '',
  about: { idea: '', assumptions: [], avoidWhen: [], credit: '' },
  needs: { daily: true },
  settings,
  parameterLabels: {},
  mechanistic: false,
};
