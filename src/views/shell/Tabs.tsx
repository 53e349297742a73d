import type { ReactNode } from 'react';
import { atMyPlace } from '../../state/my-place';
import { type Screen, useView } from '../../state/view';
import { ScreenLink } from '../common/ScreenLink';
import { useMedia } from '../common/use-media';

export const TAB_LABELS: Partial<Record<Screen, string>> = {
  outlook: 'Outlook',
  place: 'My place',
  regions: 'All regions',
  checks: 'Checks',
  data: 'Data',
  about: 'How this works',
};

export function Tabs(): ReactNode {
  const current = useView((view) => view.screen);
  const isNarrow = useMedia('(max-width: 28rem)');
  return (
    <nav className="tabs" aria-label="Screens">
      {Object.entries(TAB_LABELS).map(([screen, label]) => (
        <ScreenLink
          key={screen}
          screen={screen as Screen}
          from={screen === 'place' ? atMyPlace : undefined}
          aria-current={screen === current ? 'page' : undefined}
        >
          {screen === 'about' && isNarrow ? 'About' : label}
        </ScreenLink>
      ))}
    </nav>
  );
}
