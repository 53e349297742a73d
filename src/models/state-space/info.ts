import type { ModelInfo } from '../contract';
import type { SettingsSchema } from '../settings';

export const settings = {} as const satisfies SettingsSchema;

export const info: ModelInfo<typeof settings> = {
  id: 'state-space',
  name: 'Changing transmission',
  description: '',
  about: { idea: '', assumptions: [], avoidWhen: [], credit: '' },
  needs: { daily: true },
  settings,
  parameterLabels: {},
  mechanistic: false,
};
