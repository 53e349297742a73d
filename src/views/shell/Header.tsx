import { lazy, type ReactNode } from 'react';
import { setView, useView } from '../../state/view';
import { Popover } from '../common/controls/Popover';
import { Icon } from '../common/Icon';
import { Panel } from '../common/status/Panel';
import { DataPicker } from './DataPicker';
import { ModelPicker } from './ModelPicker';
import { RegionPicker } from './RegionPicker';
import { Tabs } from './Tabs';

const ShareMenu = lazy(() => import('../share/ShareMenu'));
const ExportMenu = lazy(() => import('../share/ExportMenu'));

function present(): void {
  // Browsers grant the full screen only during a click. Where they refuse, the window serves as well.
  document.documentElement.requestFullscreen?.().catch(() => undefined);
  setView({ screen: 'present' });
}

export function Header(): ReactNode {
  // My place has its own search, and no models to choose from.
  const isPlain = useView(({ screen }) => screen === 'place');
  return (
    <header className="masthead no-print" data-plain={isPlain}>
      <div className="page">
        <p className="brand">
          <svg viewBox="0 0 32 32" aria-hidden="true">
            <path d="M15 17C20 9 24 5 31 3V24C25 22 20 14 15 17Z" opacity="0.25" />
            <path d="M2 28C9 28 11 21 15 17S25 12 30 13" />
          </svg>
          Curvecast
        </p>
        <div className="pickers">
          <Panel name="The pickers">
            <DataPicker />
            <RegionPicker />
            <ModelPicker />
          </Panel>
        </div>
        <div className="actions">
          <Popover label={<span>Share</span>} icon="link" align="end">
            <ShareMenu />
          </Popover>
          <Popover label={<span>Export</span>} icon="download" align="end">
            <ExportMenu />
          </Popover>
          <button type="button" className="button quiet" onClick={present}>
            <Icon name="present" />
            <span>Present</span>
          </button>
        </div>
        <Tabs />
      </div>
    </header>
  );
}
