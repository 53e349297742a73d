import { sourceLine } from '../../../charts/source-line';
import type { FitRequest } from '../../../engine/request';
import { modelInfo } from '../../../models/registry';
import type { Outlook } from '../use-outlook';

/** The source line of a chart: whose data, and which models. */
export function creditOf({ dataset, lines, main }: Outlook, requests: readonly FitRequest[]): string {
  const sources = new Set(lines.map(({ series }) => sourceLine(dataset, series)));
  const models = new Set(
    (requests.length > 0 ? requests : [main.request]).map(({ model }) => modelInfo(model).name),
  );
  return `${[...sources].join('; ')} · ${models.size > 1 ? 'Models' : 'Model'}: ${[...models].join(', ')}`;
}
