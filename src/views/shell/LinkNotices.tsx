import type { ReactNode } from 'react';
import { findRegion } from '../../data/series';
import { useLinkProblems } from '../../state/history';
import { useSelection } from '../../state/requests';
import { setView, useView } from '../../state/view';
import { Notice } from '../common/status/Notice';

const PROBLEMS_SHOWN = 3;

export function LinkNotices(): ReactNode {
  const problems = useLinkProblems();
  const named = useView((view) => view.regions);
  const selection = useSelection();
  // My place shows nothing in place of another, and says so itself.
  const isPlace = useView(({ screen }) => screen === 'place');
  const shown = selection?.regions.map(({ region }) => region);
  const missing = selection && !isPlace ? named.filter((name) => !findRegion(selection.dataset, name)) : [];
  return (
    <>
      {problems.length > 0 && (
        <Notice tone="warn" onDismiss={() => useLinkProblems.setState([], true)}>
          <strong>Part of this link could not be read, so defaults are shown in its place.</strong>{' '}
          {problems.slice(0, PROBLEMS_SHOWN).join(' ')}
        </Notice>
      )}
      {shown && missing.length > 0 && (
        <Notice tone="warn" onDismiss={() => setView({ regions: shown })}>
          These data have no region “{missing.join('” or “')}”. Showing {shown.join('; ')}.
        </Notice>
      )}
    </>
  );
}
