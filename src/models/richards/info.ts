import type { ModelInfo } from '../contract';
import type { SettingsSchema } from '../settings';

export const settings = {} as const satisfies SettingsSchema;

export const info: ModelInfo<typeof settings> = {
  id: 'richards',
  name: 'Growth curve',
  description: '',
  about: { idea: '', assumptions: [], avoidWhen: [], credit: '' },
  needs: { daily: false },
  settings,
  parameterLabels: {},
  mechanistic: false,
};
