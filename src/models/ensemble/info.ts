import { KINDS } from '../../data/measures';
import type { ModelInfo } from '../contract';
import type { SettingsSchema } from '../settings';

export const settings = {
  pooling: {
    kind: 'choice',
    label: 'Learn from',
    help: 'Other regions show where an outbreak is heading, and how past forecasts erred.',
    default: 'peers',
    choices: [
      { value: 'peers', label: 'All comparable regions' },
      { value: 'alone', label: 'This region alone' },
    ],
  },
  seasons: {
    kind: 'choice',
    label: 'Earlier years',
    help: 'The forecast can lean on this time of year in earlier reports, and on the disease’s typical season.',
    default: 'use',
    choices: [
      { value: 'use', label: 'Use them' },
      { value: 'ignore', label: 'Ignore the time of year' },
    ],
  },
  climate: {
    kind: 'choice',
    label: 'Winter comes',
    help: 'Sets the typical season of influenza, RSV and COVID-19.',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'As the data suggest' },
      { value: 'north', label: 'In January' },
      { value: 'south', label: 'In July' },
      { value: 'tropics', label: 'Never: the tropics' },
    ],
    expert: true,
  },
  indicator: {
    kind: 'text',
    label: 'Second measure',
    help: 'The name of a measure that moves with this one, or “none”. Left empty, one is chosen if it fits.',
    expert: true,
  },
} as const satisfies SettingsSchema;

export const info: ModelInfo<typeof settings> = {
  id: 'ensemble',
  name: 'Best forecast',
  description: 'Blends several forecasts by their past skill, with ranges sized by past errors.',
  needs: { daily: false, kinds: KINDS },
  settings,
  joint: ({ pooling }) => pooling === 'peers',
  mechanistic: false,
};
