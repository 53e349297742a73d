import type { About } from '../contract';

/** By the name of each member's weight. */
export const MEMBER_NAMES = {
  typicalWeight: 'Typical wave',
  learntWeight: 'Learnt wave',
  typicalSeasonalWeight: 'Typical, with seasons',
  learntSeasonalWeight: 'Learnt, with seasons',
  flatWeight: 'No change',
  indicatorWeight: 'Early indicator',
  steadyWeight: 'Steady level',
};

export const about: About = {
  idea: 'Several simple forecasts look at recent growth here and in comparable regions, at how high the counts stand, and at the same season in earlier years. Where the source has a second measure, such as emergency visits, one follows that. Those that did best lately count most. For influenza, RSV and COVID-19 it also knows the typical season. The ranges are as wide as the errors of its own earlier forecasts.',
  assumptions: [
    'Waves rise and fall roughly as earlier ones did.',
    'Regions in the same data tend to move together, as far as their past shows it.',
    'Reporting goes on as before. Where past versions of the data are kept, the latest weeks are corrected for late reports.',
  ],
  avoidWhen: [
    'You want to ask “what if”: it knows nothing of how infection spreads.',
    'Something without precedent has just begun, such as a new variant or a lockdown.',
    'There are only a few weeks of reports, so that it has no errors of its own to learn from.',
  ],
  credit: 'Curvecast’s own method, scored as the CDC’s forecast hubs score theirs.',
  parameterLabels: Object.fromEntries(
    Object.entries(MEMBER_NAMES).map(([id, name]) => [id, `Weight: ${name}`]),
  ),
};
