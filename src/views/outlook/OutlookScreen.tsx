import { lazy, type ReactNode } from 'react';
import { LinkedCursor } from '../../charts/LinkedCursor';
import { Panel } from '../common/Panel';
import { Answer } from './Answer';
import { AsOfSlider } from './AsOfSlider';
import { CasesChart } from './CasesChart';
import { Dateline } from './Dateline';
import { FitProblems } from './FitProblems';
import { HiddenChart } from './HiddenChart';
import { ModelPanels } from './ModelPanels';
import { OutlookFigures } from './OutlookFigures';
import { ReChart } from './ReChart';
import { NoticesLink, Trust } from './Trust';
import { useOutlook } from './use-outlook';
import { WhatIfDock } from './WhatIfDock';

const Comparison = lazy(() => import('./Comparison'));
const ScenarioTable = lazy(() =>
  import('../what-if/ScenarioTable').then((module) => ({ default: module.ScenarioTable })),
);

export function OutlookScreen(): ReactNode {
  const outlook = useOutlook();
  if (!outlook) return null;
  const { lines, main, view } = outlook;
  const panel = (name: string, content: ReactNode): ReactNode => (
    <Panel name={name} resetKeys={[view]} fallback={null}>
      {content}
    </Panel>
  );
  const compares = lines.some(({ varies }) => varies === 'region' || varies === 'model');
  return (
    <LinkedCursor>
      <div className="outlook">
        <div className="outlook-column outlook-lead">
          <div>
            <Dateline outlook={outlook}>
              <NoticesLink outlook={outlook} />
            </Dateline>
            <Answer outlook={outlook} />
          </div>
          <FitProblems outlook={outlook} />
          {panel('The key figures', <OutlookFigures outlook={outlook} />)}
          {panel('The chart of cases', <CasesChart outlook={outlook} />)}
          {main.scenario && panel('The scenarios', <ScenarioTable outlook={outlook} />)}
          {compares && panel('The comparison', <Comparison outlook={outlook} />)}
          <AsOfSlider outlook={outlook} />
        </div>
        <WhatIfDock outlook={outlook} />
        <div className="outlook-column">
          {panel('The chart of spread', <ReChart outlook={outlook} />)}
          {panel('The chart of hidden infections', <HiddenChart outlook={outlook} />)}
          <ModelPanels outlook={outlook} />
          <Trust outlook={outlook} />
        </div>
      </div>
    </LinkedCursor>
  );
}
