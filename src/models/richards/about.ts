import type { About } from '../contract';

export const about: About = {
  idea: 'The running total of one wave traces an S: slow, then steep, then flat. The model finds the S-shaped curves that fit the reports, and borrows from other regions what a region’s own counts cannot yet tell.',
  assumptions: [
    'The wave rises once, falls once and dies away.',
    'Testing, reporting and behaviour carry on as they have.',
    'Waves in the other regions are a fair guide to this one.',
  ],
  avoidWhen: [
    'Counts are still rising: the end of a wave cannot be read from its start.',
    'Counts have settled on a plateau, or waves overlap.',
    'You want to try a change in transmission: the curve has no mechanism.',
  ],
  credit: 'Lee, Lei and Mallick (2020), PLOS ONE 15(7) e0236860',
  parameterLabels: {
    finalSize: 'Final size of the wave',
    growthRate: 'Growth rate, per day',
    lagDay: 'Day of the peak (first report = 1)',
    shape: 'Shape',
    flatDay90: 'Day on which 90% is reached',
    flatDay99: 'Day on which 99% is reached',
    flatDay999: 'Day on which 99.9% is reached',
    flatDay9999: 'Day on which 99.99% is reached',
    finalTotal: 'Running total when the wave ends',
    daysToPeak: 'Days from the wave’s start to its peak',
    sizePerCapita: 'Final size per 100,000',
  },
};
