import type { About } from '../contract';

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
};
