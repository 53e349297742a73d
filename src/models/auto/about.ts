import type { About } from '../contract';
import { about as ensemble } from '../ensemble/about';
import { about as renewal } from '../renewal/about';

export const about: About = {
  idea: 'It draws many possible courses of the outbreak through the recent past and the weeks ahead, and reads every figure from those. In a young outbreak they come from “Recent trend”. From the eighth week to the twentieth, more and more of them come from “Best forecast”, and sooner for a disease with a yearly season.',
  assumptions: [
    'The share of infections that get reported is steady, apart from a weekly rhythm.',
    'With a long history, this wave behaves like earlier ones, here and in comparable places.',
    'A what-if multiplies the spread that the forecast implies. Whatever would have slowed the wave is taken to slow it all the same. Cases respond after the disease’s incubation period, and admissions and deaths later still, or after your delay from infection to count if that is longer. A disease without a preset is given no incubation period.',
  ],
  avoidWhen: [
    'Testing or the definition of a case has just changed.',
    'Something new is spreading in a long series, such as a variant: it expects growth to slow as it did before.',
  ],
  credit: 'The renewal equation, and this project’s ensemble.',
  parameterLabels: { ...renewal.parameterLabels, ...ensemble.parameterLabels },
  settingsHelp: renewal.settingsHelp,
};
