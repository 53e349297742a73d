/** The charts that can be embedded, by the name that they have in a link and on their figure. */
export const EMBEDDABLE = {
  cases: 'Counts and projection',
  re: 'Reproduction number',
  hidden: 'Undetected infections',
  place: 'A card for each disease',
};

export type Embeddable = keyof typeof EMBEDDABLE;

/** The link parameter that names the chart. */
export const CHART_PARAM = 'chart';
