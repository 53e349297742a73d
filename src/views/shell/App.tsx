import { type ComponentType, lazy, type ReactNode, useEffect, useRef } from 'react';
import { FigureExportContext, type FigureHandle } from '../../charts/figure-registry';
import { useSelection } from '../../state/requests';
import { type Screen, useView } from '../../state/view';
import { Panel } from '../common/status/Panel';
import { OutlookScreen } from '../outlook/OutlookScreen';
import { SourceStatus } from '../sources/SourceStatus';
import { Header } from './Header';
import { LinkNotices } from './LinkNotices';
import { TAB_LABELS } from './Tabs';
import './shell.css';

const SCREENS: Record<Screen, ComponentType> = {
  outlook: OutlookScreen,
  place: lazy(() => import('../place/PlaceScreen')),
  regions: lazy(() => import('../regions/RegionsScreen')),
  checks: lazy(() => import('../checks/ChecksScreen')),
  data: lazy(() => import('../data/DataScreen')),
  about: lazy(() => import('../about/AboutScreen')),
  present: lazy(() => import('../present/PresentScreen')),
  briefing: lazy(() => import('../share/Briefing')),
  embed: lazy(() => import('../share/Embed')),
};
const WITHOUT_SHELL: Screen[] = ['present', 'briefing', 'embed'];

const FigureExport = lazy(() => import('../share/FigureExport'));

function Download({ figure }: { figure: FigureHandle }): ReactNode {
  return (
    <Panel name="The downloads" fallback={null}>
      <FigureExport figure={figure} />
    </Panel>
  );
}

export function App(): ReactNode {
  const screen = useView((view) => view.screen);
  const selection = useSelection();
  const main = useRef<HTMLElement>(null);
  const region = selection?.regions[0].region;
  useEffect(() => {
    document.title = [region, screen !== 'outlook' && TAB_LABELS[screen], 'Curvecast']
      .filter(Boolean)
      .join(' · ');
  }, [region, screen]);

  const shown = useRef(screen);
  useEffect(() => {
    if (shown.current === screen) return;
    shown.current = screen;
    scrollTo(0, 0);
    // The link or button that led here may have gone with the last screen.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [screen]);

  const Current = SCREENS[screen];
  const content = (
    <Panel key={screen} name="This screen" resetKeys={[selection]}>
      <Current />
    </Panel>
  );
  return (
    <FigureExportContext value={Download}>
      {WITHOUT_SHELL.includes(screen) ? (
        content
      ) : (
        <>
          <button type="button" className="button skip" onClick={() => main.current?.focus()}>
            Skip to the content
          </button>
          <Header />
          <main ref={main} className="page" tabIndex={-1}>
            <div className="page-status no-print">
              <LinkNotices />
              <SourceStatus />
            </div>
            {content}
          </main>
          <footer className="page page-foot">
            Every model runs in your browser, and your data never leave it. A projection says what would
            follow if things go on as they are; it is not a promise.
          </footer>
        </>
      )}
    </FigureExportContext>
  );
}
