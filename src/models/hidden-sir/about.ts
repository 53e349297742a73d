import type { About } from '../contract';

export const about: About = {
  idea: 'People spread the disease until they are confirmed, and then isolate. So the reported curve is a delayed trace of a hidden infectious group, whose size and growth can be worked out from it.',
  assumptions: [
    'Transmission and testing stay the same over the fitted weeks and the days ahead.',
    'Everyone infected is confirmed in the end.',
    'Coming errors will be like those of the fitted weeks.',
  ],
  avoidWhen: [
    'Rules, behaviour or testing changed in the last three weeks.',
    'You need to look more than about a week ahead.',
  ],
  credit: 'Huang, Rama, Vento, Tsang and Zhang (2020), Bayesian Projection of COVID-19 Epidemic Trajectory',
  parameterLabels: {
    beta: 'Transmission rate (β)',
    gamma: 'Isolation rate (γ)',
    r0: 'Basic reproduction number',
    initialInfectious: 'Infectious on the first day',
  },
};
