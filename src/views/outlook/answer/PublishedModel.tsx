import { lazy, type ReactNode } from 'react';
import { modelInfo } from '../../../models/registry';
import { correctionKey } from '../../../state/correction';
import { CorrectionChoice } from '../../common/CorrectionChoice';
import { Panel } from '../../common/status/Panel';
import type { Outlook } from '../use-outlook';

const Correction = lazy(() => import('./Correction'));

/** Offers to correct the lines of the papers' models, and shows the first one's record. `bare` only does the correcting. */
export function PublishedModel({
  outlook: { lines, view },
  bare,
}: {
  outlook: Outlook;
  bare?: boolean;
}): ReactNode {
  const requests = new Map(
    lines.flatMap(({ request }) =>
      modelInfo(request.model).published ? [[correctionKey(request), request]] : [],
    ),
  );
  if (requests.size === 0) return null;
  const corrections =
    view.corrected &&
    [...requests].map(([key, request], i) => (
      <Panel key={key} name="The correction" resetKeys={[request]}>
        <Correction request={request} shown={!bare && i === 0} />
      </Panel>
    ));
  if (bare) return corrections;
  return (
    <div className="stack published-model no-print">
      <CorrectionChoice />
      {corrections}
    </div>
  );
}
