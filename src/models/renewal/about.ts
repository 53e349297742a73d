import type { About } from '../contract';

export const about: About = {
  idea: 'Today’s infections come from those of the last days or weeks. Comparing the two shows how many people each case infects. The projection starts from that number and lets it drift back towards one.',
  assumptions: [
    'The share of infections that get reported is steady, apart from a weekly rhythm.',
    'Transmission changes smoothly, and a trend fades over a few weeks. Explosive growth fades sooner.',
    'The time between infections is roughly known. It comes from published studies of the disease.',
    'Unless you give a delay, changes show on the date of the reports, which is days or weeks after the infections.',
  ],
  avoidWhen: [
    'Testing or the definition of a case has just changed.',
    'Many cases are imported, and the data do not say which.',
    'You need to look more than a few weeks ahead: it knows nothing of seasons.',
  ],
  credit: 'The renewal equation, as in Cori et al. 2013, American Journal of Epidemiology.',
  parameterLabels: {
    weeklyChange: 'Weekly change in transmission (%)',
    reportingNoise: 'Noise in reports (%)',
    initialRe: 'Reproduction number at the start',
  },
};
