import { lazy, type ReactNode } from 'react';
import { modelInfo } from '../../../models/registry';
import { setView } from '../../../state/view';
import { Segmented } from '../../common/controls/Segmented';
import { Panel } from '../../common/status/Panel';
import type { Outlook } from '../use-outlook';

const Correction = lazy(() => import('./Correction'));

/** For a paper's model: the choice between it as published and as its record corrects it. `bare` only does the correcting. */
export function PublishedModel({
  outlook: { main, view },
  bare,
}: {
  outlook: Outlook;
  bare?: boolean;
}): ReactNode {
  if (!modelInfo(main.request.model).published) return null;
  const correction = view.corrected && (
    <Panel name="The correction" resetKeys={[main.request]}>
      <Correction request={main.request} shown={!bare} />
    </Panel>
  );
  if (bare) return correction;
  return (
    <div className="stack published-model no-print">
      <div className="row">
        <Segmented
          label="Ranges"
          value={view.corrected ? 'corrected' : 'published'}
          options={[
            { value: 'published', label: 'As published' },
            { value: 'corrected', label: 'Corrected by its record' },
          ]}
          onChange={(value) => setView({ corrected: value === 'corrected' })}
        />
        {!view.corrected && (
          <p className="small muted">
            As published, its ranges are too narrow on real data, so it gives no firm trend.
          </p>
        )}
      </div>
      {correction}
    </div>
  );
}
