import type { ModelInfo } from '../contract';
import type { SettingsSchema } from '../settings';

export const settings = {
  pooling: {
    kind: 'choice',
    label: 'Learn from',
    help: 'Other regions show where an outbreak is heading, and how past forecasts erred.',
    default: 'peers',
    choices: [
      { value: 'peers', label: 'All comparable regions' },
      { value: 'alone', label: 'This region alone' },
    ],
  },
  seasons: {
    kind: 'choice',
    label: 'Earlier years',
    help: 'With over a year of reports, the forecast can lean on what happened at this time of year before.',
    default: 'use',
    choices: [
      { value: 'use', label: 'Use them' },
      { value: 'ignore', label: 'Ignore the time of year' },
    ],
  },
} as const satisfies SettingsSchema;

/** By the name of each member's weight. */
export const MEMBER_NAMES = {
  typicalWeight: 'Typical wave',
  learntWeight: 'Learnt wave',
  typicalSeasonalWeight: 'Typical, with seasons',
  learntSeasonalWeight: 'Learnt, with seasons',
  flatWeight: 'No change',
  indicatorWeight: 'Early indicator',
};

export const info: ModelInfo<typeof settings> = {
  id: 'ensemble',
  name: 'Best forecast',
  description: 'Blends several forecasts by their past skill, with ranges sized by past errors.',
  about: {
    idea: 'Several simple forecasts look at recent growth here and in comparable regions, at how high the counts stand, and at the same season in earlier years. Where the source has a second measure, such as emergency visits, one follows that. Those that did best lately count most. The ranges are as wide as the errors of its own earlier forecasts.',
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
  },
  needs: { daily: false },
  settings,
  parameterLabels: Object.fromEntries(
    Object.entries(MEMBER_NAMES).map(([id, name]) => [id, `Weight: ${name}`]),
  ),
  joint: ({ pooling }) => pooling === 'peers',
  mechanistic: false,
};
