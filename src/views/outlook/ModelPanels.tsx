import { type ComponentType, lazy, type ReactNode } from 'react';
import type { FitRequest } from '../../engine/request';
import type { FitResult } from '../../engine/result';
import { modelInfo } from '../../models/registry';
import { Panel } from '../common/status/Panel';
import { answerOf } from './answer/wording';
import type { Outlook } from './use-outlook';

type ModelPanel = ComponentType<{ request: FitRequest; result: FitResult }>;

const PANELS = new Map(
  Object.entries(import.meta.glob<{ default: ModelPanel }>('../models/*/OutlookPanel.tsx')).map(
    ([path, load]) => [path.split('/').at(-2), lazy(load)],
  ),
);

/** What each model on show has to add, from views/models/<id>/OutlookPanel.tsx. */
export default function ModelPanels({ outlook: { lines } }: { outlook: Outlook }): ReactNode {
  return lines.map(({ varies, request, fit }) => {
    const ModelPanel = PANELS.get(request.model);
    const result = answerOf(fit);
    if (!ModelPanel || !result || varies === 'region' || varies === 'assumptions') return null;
    return (
      <div key={request.model} className="model-panel">
        <Panel name={`More from “${modelInfo(request.model).name}”`} resetKeys={[request]}>
          <ModelPanel request={request} result={result} />
        </Panel>
      </div>
    );
  });
}
