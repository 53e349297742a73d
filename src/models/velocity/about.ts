import type { About } from '../contract';

const VARIATION = 'The standard deviation between regions. Lower values make regions more alike.';
const average = (help: string): string => `${help} This is the average over regions.`;
const deathCap = (when: string): string => `The most deaths to expect per 100 recent cases, ${when}.`;

export const about: About = {
  idea: 'Each day the total grows by some percentage, its velocity. The model follows the trend in that velocity before and after an intervention, letting regions learn from one another, and carries it forward. Deaths come from a random forest: hundreds of simple rules, learnt from all regions, that link the last two weeks of cases to today’s deaths.',
  assumptions: [
    'Velocity keeps to its present trend: no new measures, no reopening, no new wave. The ranges leave that risk out, and have been too narrow in practice.',
    'Only reported cases count, and each stays active for about the same time.',
    'Deaths will follow cases as they have so far.',
  ],
  avoidWhen: [
    'The epidemic is turning, or an intervention is only days old.',
    'Cases are heading far above anything seen so far: the forest cannot predict more deaths than it has met.',
    'There are only a few cases a day.',
  ],
  credit:
    'Watson and others (2020), “Fusing a Bayesian case velocity model with random forest for predicting COVID-19 in the U.S.”',
  parameterLabels: { intercept: 'Log velocity at the start', slope: 'Daily change in log velocity' },
  settingsHelp: {
    illnessDays:
      'How long a reported case stays active. It changes active infections, and neither cases nor deaths.',
    earlyDeathCap: deathCap('in the first 30 days of the epidemic'),
    deathCap: deathCap('after the first 30 days'),
    interventions:
      'Replaces the dates in the data, as in “Ohio=2020-03-23; Texas=none”. A date alone applies to all regions.',
    startCases: 'A region is fitted from the day on which its total reaches this.',
    level: 'What sets the height of the projected curve. The paper uses the running total.',
    trees: 'The size of the random forest that predicts deaths.',
    alpha: average('The log of daily growth in the total at the start.'),
    alphaSd: VARIATION,
    beta: average('The daily change in log velocity before an intervention.'),
    betaSd: VARIATION,
    gamma: average('What an intervention adds to the line’s intercept.'),
    gammaSd: VARIATION,
    delta: average('What an intervention adds to the line’s slope.'),
    deltaSd: VARIATION,
    eta: average('The log precision of velocity around its line at the start.'),
    etaSd: VARIATION,
    zeta: average('The daily change in that log precision.'),
    zetaSd: VARIATION,
  },
};
