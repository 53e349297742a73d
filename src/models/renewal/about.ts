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
  settingsHelp: {
    generationSd: 'The standard deviation of the time between infections.',
    generationDoubt:
      'How far the average time between infections may be from the one given. It widens the range of the reproduction number.',
    delayMean:
      'The average time from an infection to the date under which it is counted. With it, the reproduction number is dated by infection.',
    delaySd:
      'The standard deviation of the time from infection to count. Unless you set it, it is half the average.',
    changeAhead:
      'The projection expects transmission to go on moving as much as it has, up to this. So one upheaval in the past does not make every week ahead one.',
    reportingNoise: 'How far one report strays from the true level, beyond the chance in small counts.',
    dispersion:
      'The dispersion k. The lower it is, the more a few superspreaders cause, and the less a small outbreak tells about the reproduction number.',
    initialRe: 'How many people each case infected just before the first fitted day.',
    weekdayEffect:
      'How far reports on one day of the week may typically differ from the rest. Zero turns it off.',
  },
};
