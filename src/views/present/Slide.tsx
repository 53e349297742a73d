import { type ReactNode, useSyncExternalStore } from 'react';
import { FigureCautionContext } from '../../charts/figure-registry';
import { Notice } from '../common/status/Notice';
import { Panel } from '../common/status/Panel';
import { Answer } from '../outlook/answer/Answer';
import { Dateline } from '../outlook/answer/Dateline';
import { FitProblems } from '../outlook/answer/FitProblems';
import { PublishedModel } from '../outlook/answer/PublishedModel';
import { CasesChart } from '../outlook/figures/CasesChart';
import { projectionCautions } from '../outlook/figures/cases-note';
import { ReChart } from '../outlook/figures/ReChart';
import { cautionOf, type Outlook } from '../outlook/use-outlook';
import { PresentControls } from './PresentControls';
import { ScenarioFigures } from './ScenarioFigures';

/** A slide is laid out at least this large, then magnified to fill the window, chart labels and all. */
const STAGE = { width: 1200, height: 720 };
/** The height of everything on it but the plots. */
const TEXT_HEIGHT = 480;
const CAUTION_HEIGHT = 50;

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

export function Slide({ outlook, children }: { outlook: Outlook; children: ReactNode }): ReactNode {
  const width = useSyncExternalStore(onResize, () => innerWidth);
  const height = useSyncExternalStore(onResize, () => innerHeight);
  const zoom = Math.max(1, Math.min(width / STAGE.width, height / STAGE.height));
  const cautions = projectionCautions(outlook).join(' ');
  const plotHeight = Math.max(
    200,
    Math.min(460, height / zoom - TEXT_HEIGHT - (cautions ? CAUTION_HEIGHT : 0)),
  );
  return (
    <main className="present" style={{ zoom, minHeight: height / zoom }}>
      <div className="slide">
        <div>
          <Dateline outlook={outlook} />
          <Answer outlook={outlook} />
        </div>
        <FitProblems outlook={outlook} />
        <PublishedModel outlook={outlook} bare />
        <ScenarioFigures outlook={outlook} />
        {cautions && <Notice tone="warn">{cautions}</Notice>}
        <div className="slide-charts">
          <Panel name="The charts" resetKeys={[outlook.view]}>
            <FigureCautionContext value={cautionOf(outlook)}>
              <CasesChart outlook={outlook} height={plotHeight} bare />
              <ReChart outlook={outlook} height={plotHeight} />
            </FigureCautionContext>
          </Panel>
        </div>
      </div>
      <div className="present-desk">
        <PresentControls outlook={outlook} />
        {children}
      </div>
    </main>
  );
}
