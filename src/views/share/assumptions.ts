import { formatDay } from '../../charts/format';
import { lastDay } from '../../data/series';
import { DISEASE_PRESETS } from '../../models/diseases';
import { modelInfo } from '../../models/registry';
import { diseaseOf, type Selection } from '../../state/requests';
import type { View } from '../../state/view';
import { planLines } from '../outlook/lines';
import { describeAssumptions } from '../what-if/describe';

/** What the view's fits rest on, as sentences for a chart that leaves the page. */
export function assumptionsText(selection: Selection, view: View): string {
  const lines = planLines(selection, view).filter(({ varies }) => varies !== 'region');
  const [{ request, series }] = lines;
  const disease = diseaseOf(request);
  const standard = `standard settings${disease === 'custom' ? '' : ` for ${DISEASE_PRESETS[disease].name}`}`;
  const sentences = lines.map(({ request, scenario }) => {
    const changed = describeAssumptions({ ...request, disease: undefined });
    const subject = scenario ? `scenario “${scenario}”` : `“${modelInfo(request.model).name}”`;
    return `${subject} has ${standard}${changed.length > 0 ? `, except: ${changed.join('; ')}` : ''}`;
  });
  const asOf = formatDay(
    Math.min(view.asOf ?? Number.POSITIVE_INFINITY, lastDay(series)),
    selection.dataset.dated,
  );
  const caution = lines.some(({ request }) => request.changes) ? ' Scenarios are not forecasts.' : '';
  return `Assumptions: ${sentences.join('; ')}. Reports to ${asOf}; random seed ${view.seed}.${caution}`;
}
