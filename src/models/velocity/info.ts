import type { ModelInfo } from '../contract';
import type { NumberSetting, PriorSetting, SettingsSchema } from '../settings';

/** The published code gives precisions of 10 for every slope. */
const SLOPE_SD = Math.sqrt(0.1);

function average(label: string, help: string, centre: number, spread: number): PriorSetting {
  const reach = spread === 1 ? 10 : 1;
  return {
    kind: 'prior',
    family: 'normal',
    label,
    help: `${help} This is the average over regions.`,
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
    help: 'The standard deviation between regions. Lower values make regions more alike.',
    default: sd,
    min: 0.01 * reach,
    max: reach,
    log: true,
    expert: true,
  };
}

function deathCap(label: string, when: string, percent: number): NumberSetting {
  const help = `The most deaths to expect per 100 recent cases, ${when}.`;
  return { kind: 'number', label, help, unit: '%', default: percent, min: 0.1, max: 100, log: true };
}

export const settings = {
  illnessDays: {
    kind: 'prior',
    family: 'normal',
    label: 'Ill for',
    help: 'How long a reported case stays active. It changes active infections, and neither cases nor deaths.',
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
  earlyDeathCap: deathCap('Early cap on deaths', 'in the first 30 days of the epidemic', 15),
  deathCap: deathCap('Cap on deaths', 'after the first 30 days', 7),
  interventions: {
    kind: 'text',
    label: 'Intervention dates',
    help: 'Replaces the dates in the data, as in “Ohio=2020-03-23; Texas=none”. A date alone applies to all regions.',
    expert: true,
  },
  startCases: {
    kind: 'number',
    label: 'Epidemic starts at',
    help: 'A region is fitted from the day on which its total reaches this.',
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
    help: 'What sets the height of the projected curve. The paper uses the running total.',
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
    help: 'The size of the random forest that predicts deaths.',
    default: 500,
    min: 50,
    max: 1000,
    integer: true,
    expert: true,
  },
  alpha: average('Starting velocity', 'The log of daily growth in the total at the start.', -1, 1),
  alphaSd: variation('Starting velocity', 1),
  beta: average('Trend', 'The daily change in log velocity before an intervention.', 0, SLOPE_SD),
  betaSd: variation('Trend', SLOPE_SD),
  gamma: average('Intervention shift', 'What an intervention adds to the line’s intercept.', 0, 1),
  gammaSd: variation('Intervention shift', 1),
  delta: average('Intervention trend', 'What an intervention adds to the line’s slope.', -0.05, SLOPE_SD),
  deltaSd: variation('Intervention trend', SLOPE_SD),
  eta: average('Steadiness', 'The log precision of velocity around its line at the start.', 0, 1),
  etaSd: variation('Steadiness', 1),
  zeta: average('Steadiness trend', 'The daily change in that log precision.', 0, SLOPE_SD),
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
