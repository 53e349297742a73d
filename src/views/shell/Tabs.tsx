import type { ReactNode } from 'react';
import { type Screen, useView } from '../../state/view';
import { ScreenLink } from '../common/ScreenLink';

export const TAB_LABELS: Partial<Record<Screen, string>> = {
  outlook: 'Outlook',
  regions: 'All regions',
  checks: 'Checks',
  data: 'Data',
  about: 'How this works',
};

export function Tabs(): ReactNode {
  const current = useView((view) => view.screen);
  return (
    <nav className="tabs" aria-label="Screens">
      {Object.entries(TAB_LABELS).map(([screen, label]) => (
        <ScreenLink
          key={screen}
          screen={screen as Screen}
          aria-current={screen === current ? 'page' : undefined}
        >
          {label}
        </ScreenLink>
      ))}
    </nav>
  );
}
