import { seriesColour } from '../../charts/palette';
import type { Series } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { situationOf } from '../../engine/situation';
import { modelInfo } from '../../models/registry';
import { sameAssumptions } from '../../state/assumptions';
import { modelOf, requestFor, type Selection } from '../../state/requests';
import {
  type Assumptions,
  BASELINE,
  NO_ASSUMPTIONS,
  type Scenario,
  UNPINNED,
  type View,
} from '../../state/view-shape';

const BASELINE_COLOUR = 'var(--ink-3)';

/** One fitted line on the charts. Each differs from the main one in its region, its model or its assumptions. */
export interface LinePlan {
  varies: 'nothing' | 'region' | 'model' | 'assumptions';
  /** Its region, model and scenario, as far as they differ among the lines. */
  label: string;
  /** The scenario that it shows, if scenarios are being compared. */
  scenario?: string;
  colour: string;
  series: Series;
  request: FitRequest;
}

/** Whether the request holds a what-if, or a setting that bears on these data. */
export function departsFromBaseline(request: FitRequest): boolean {
  if (request.changes || !request.settings) return Boolean(request.changes);
  const idle = modelInfo(request.model).idleSettings?.(situationOf(request)) ?? [];
  return Object.keys(request.settings).some((key) => idle.every(({ name }) => name !== key.split('.')[0]));
}

/** The request for the view's first region, under other assumptions. */
export function requestUnder(
  { dataset, regions }: Selection,
  view: View,
  { settings, changes }: Assumptions,
  model = modelOf(view),
): FitRequest {
  return requestFor(dataset, { ...view, settings, changes }, regions[0].region, model);
}

/** The pinned scenarios whose what-if, or all of whose settings, the model would ignore. Drawn, they would seem to have no effect. */
export function unappliedScenarios(selection: Selection, view: View, model?: string): Scenario[] {
  return view.scenarios.filter((scenario) => {
    const request = requestUnder(selection, view, scenario, model);
    return scenario.changes.length > 0
      ? !request.changes
      : !departsFromBaseline(request) && !sameAssumptions(scenario, NO_ASSUMPTIONS);
  });
}

/** The main line comes first. */
export function planLines(selection: Selection, view: View): LinePlan[] {
  const { dataset, regions } = selection;
  const [first, ...otherRegions] = regions;
  const [model, ...otherModels] = [modelOf(view), ...view.models.slice(1)];
  const { current, others } = scenariosOf(selection, view, model);
  const isScenario = (id: string): boolean => Boolean(requestUnder(selection, view, view, id).changes);
  const compares = isScenario(model) || (view.scenarios.length > 0 && others.length > 0);
  const namesScenarios = compares || otherModels.some(isScenario);
  const firstFree = compares ? view.scenarios.length + 1 + Number(current.name === UNPINNED) : 0;
  const showFrom = view.params.span === 'all' ? Math.min(...regions.map(({ start }) => start)) : undefined;
  const plan = (series: Series, id: string, name: string, { settings, changes }: Assumptions = view) => ({
    series,
    request: { ...requestFor(dataset, { ...view, settings, changes }, series.region, id), showFrom },
    label: [
      otherRegions.length > 0 && series.region,
      otherModels.length > 0 && modelInfo(id).name,
      namesScenarios && name,
    ]
      .filter(Boolean)
      .join(', '),
  });
  return [
    {
      ...plan(first, model, current.name),
      varies: 'nothing',
      scenario: compares ? current.name : undefined,
      colour: compares ? current.colour : seriesColour(0),
    },
    ...otherRegions.map(
      (series, i): LinePlan => ({
        ...plan(series, model, current.name),
        varies: 'region',
        colour: seriesColour(firstFree + i + 1),
      }),
    ),
    ...otherModels.map(
      (id, i): LinePlan => ({
        ...plan(first, id, scenariosOf(selection, view, id).current.name),
        varies: 'model',
        colour: seriesColour(firstFree + regions.length + i),
      }),
    ),
    ...(compares ? others : []).map(
      ({ name, colour, ...assumptions }): LinePlan => ({
        ...plan(first, model, name, assumptions),
        varies: 'assumptions',
        scenario: name,
        colour,
      }),
    ),
  ];
}

export function scenarioColour(index: number): string {
  return seriesColour(index + 1);
}

type Coloured = Scenario & { colour: string };

/** What the model makes of the view's own assumptions, and the others that it can show: the baseline and what is pinned. */
function scenariosOf(
  selection: Selection,
  view: View,
  model: string,
): { current: Coloured; others: Coloured[] } {
  const unapplied = unappliedScenarios(selection, view, model);
  const known = [
    { ...NO_ASSUMPTIONS, name: BASELINE, colour: BASELINE_COLOUR },
    ...view.scenarios.flatMap((scenario, i) =>
      unapplied.includes(scenario) ? [] : { ...scenario, colour: scenarioColour(i) },
    ),
  ];
  const { settings, changes } = view;
  const current =
    known.find((scenario) => sameAssumptions(scenario, view)) ??
    (departsFromBaseline(requestUnder(selection, view, view, model))
      ? { settings, changes, name: UNPINNED, colour: seriesColour(0) }
      : known[0]);
  return { current, others: known.filter((scenario) => scenario !== current) };
}

export function comparesRegions(lines: readonly LinePlan[]): boolean {
  return lines.some(({ varies }) => varies === 'region');
}
