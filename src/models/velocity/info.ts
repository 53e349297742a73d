import type { ModelInfo } from '../contract';
import type { NumberSetting, PriorSetting, SettingsSchema } from '../settings';

/** The published code gives precisions of 10 for every slope. */
const SLOPE_SD = Math.sqrt(0.1);

function average(label: string, centre: number, spread: number): PriorSetting {
  const reach = spread === 1 ? 10 : 1;
  return {
    kind: 'prior',
    family: 'normal',
    label,
    default: { centre, spread },
    min: -reach,
    max: reach,
    spreadRange: [0.01 * reach, reach],
    expert: true,
  };
}

function variation(label: string, sd: number): NumberSetting {
  const reach = sd === 1 ? 10 : 1;
  return {
    kind: 'number',
    label: `${label}: variation`,
    default: sd,
    min: 0.01 * reach,
    max: reach,
    log: true,
    expert: true,
  };
}

function deathCap(label: string, percent: number): NumberSetting {
  return { kind: 'number', label, unit: '%', default: percent, min: 0.1, max: 100, log: true };
}

export const settings = {
  illnessDays: {
    kind: 'prior',
    family: 'normal',
    label: 'Ill for',
    unit: 'days',
    default: { centre: 14, spread: 1 },
    byDisease: {
      influenza: { centre: 7, spread: 1 },
      rsv: { centre: 8, spread: 1 },
      measles: { centre: 8, spread: 1 },
      sars: { centre: 21, spread: 2 },
    },
    min: 2,
    max: 40,
    spreadRange: [0.1, 5],
  },
  earlyDeathCap: deathCap('Early cap on deaths', 15),
  deathCap: deathCap('Cap on deaths', 7),
  interventions: {
    kind: 'text',
    label: 'Intervention dates',
    expert: true,
  },
  startCases: {
    kind: 'number',
    label: 'Epidemic starts at',
    unit: 'cases',
    default: 100,
    min: 1,
    max: 10_000,
    integer: true,
    log: true,
    expert: true,
  },
  level: {
    kind: 'choice',
    label: 'Match the curve to',
    default: 'recent',
    choices: [
      { value: 'recent', label: 'The last two weeks' },
      { value: 'total', label: 'The running total' },
    ],
    expert: true,
  },
  trees: {
    kind: 'number',
    label: 'Trees',
    default: 500,
    min: 50,
    max: 1000,
    integer: true,
    expert: true,
  },
  alpha: average('Starting velocity', -1, 1),
  alphaSd: variation('Starting velocity', 1),
  beta: average('Trend', 0, SLOPE_SD),
  betaSd: variation('Trend', SLOPE_SD),
  gamma: average('Intervention shift', 0, 1),
  gammaSd: variation('Intervention shift', 1),
  delta: average('Intervention trend', -0.05, SLOPE_SD),
  deltaSd: variation('Intervention trend', SLOPE_SD),
  eta: average('Steadiness', 0, 1),
  etaSd: variation('Steadiness', 1),
  zeta: average('Steadiness trend', 0, SLOPE_SD),
  zetaSd: variation('Steadiness trend', SLOPE_SD),
} as const satisfies SettingsSchema;

export const info: ModelInfo<typeof settings> = {
  id: 'velocity',
  name: 'Cases and deaths',
  description: 'Extends the trend in how fast the total is growing, and predicts deaths from recent cases.',
  needs: { daily: true },
  settings,
  joint: () => true,
  published: true,
  infectious: { series: 'active', short: 'Active', long: 'confirmed and still ill', hidden: false },
  mechanistic: false,
};
