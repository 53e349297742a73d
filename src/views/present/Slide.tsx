import { type ReactNode, useSyncExternalStore } from 'react';
import { Panel } from '../common/Panel';
import { Answer } from '../outlook/Answer';
import { CasesChart } from '../outlook/CasesChart';
import { Dateline } from '../outlook/Dateline';
import { FitProblems } from '../outlook/FitProblems';
import { OutlookFigures } from '../outlook/OutlookFigures';
import { ReChart } from '../outlook/ReChart';
import type { Outlook } from '../outlook/use-outlook';
import { ScenarioFigures } from './ScenarioFigures';

/** A slide is laid out at least this large, then magnified to fill the window, chart labels and all. */
const STAGE = { width: 1200, height: 700 };
/** The height of everything on it but the plots. */
const TEXT_HEIGHT = 392;

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

export function Slide({ outlook, children }: { outlook: Outlook; children: ReactNode }): ReactNode {
  const width = useSyncExternalStore(onResize, () => innerWidth);
  const height = useSyncExternalStore(onResize, () => innerHeight);
  const zoom = Math.max(1, Math.min(width / STAGE.width, height / STAGE.height));
  const plotHeight = Math.max(240, Math.min(460, height / zoom - TEXT_HEIGHT));
  return (
    <main className="present" style={{ zoom, minHeight: height / zoom }}>
      <div className="slide">
        <div>
          <Dateline outlook={outlook} />
          <Answer outlook={outlook} />
        </div>
        <FitProblems outlook={outlook} />
        {outlook.main.scenario ? <ScenarioFigures outlook={outlook} /> : <OutlookFigures outlook={outlook} />}
        <div className="slide-charts">
          <Panel name="The charts" resetKeys={[outlook.view]}>
            <CasesChart outlook={outlook} height={plotHeight} bare />
            <ReChart outlook={outlook} height={plotHeight} />
          </Panel>
        </div>
      </div>
      {children}
    </main>
  );
}
