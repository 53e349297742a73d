import { NO_ASSUMPTIONS, type View } from '../../state/view-shape';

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

/** What an embed's address holds. It is public, and a scenario's name may tell of a plan that is not. */
export function embeddedView(view: View, chart: Embeddable, withPinned: boolean): View {
  const embedded: View = { ...view, screen: 'embed', params: { [CHART_PARAM]: chart } };
  return chart === 'place'
    ? { ...embedded, ...NO_ASSUMPTIONS, scenarios: [], models: [], regions: view.regions.slice(0, 1) }
    : { ...embedded, scenarios: withPinned ? view.scenarios : [] };
}
