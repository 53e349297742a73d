import { type ComponentType, lazy, memo, type ReactNode, useDeferredValue } from 'react';
import { FigureCautionContext } from '../../charts/figure-registry';
import { LinkedCursor } from '../../charts/time/LinkedCursor';
import { hasSeasons } from '../../data/seasonal';
import { modelInfo } from '../../models/registry';
import { diseaseOf } from '../../state/requests';
import { useDragging } from '../../state/view';
import { Disclosure } from '../common/controls/Disclosure';
import { Panel } from '../common/status/Panel';
import { AsOfSlider } from './AsOfSlider';
import { Answer } from './answer/Answer';
import { Dateline } from './answer/Dateline';
import { OutlookFigures } from './answer/OutlookFigures';
import { Trust, TrustLink } from './answer/Trust';
import { CasesChart } from './figures/CasesChart';
import { ReChart } from './figures/ReChart';
import { useDrawn } from './figures/use-drawn';
import { cautionOf, type Outlook, useOutlook } from './use-outlook';
import { WhatIfDock } from './WhatIfDock';

const Comparison = lazy(() => import('./compare/Comparison'));
const SeasonSection = lazy(() => import('../season/SeasonSection'));
const HiddenChart = lazy(() =>
  import('./figures/HiddenChart').then((module) => ({ default: module.HiddenChart })),
);
const PublishedModel = lazy(() =>
  import('./answer/PublishedModel').then((module) => ({ default: module.PublishedModel })),
);
const FitProblems = lazy(() =>
  import('./answer/FitProblems').then((module) => ({ default: module.FitProblems })),
);
const ModelPanels = lazy(() => import('./ModelPanels'));
const Threshold = lazy(() => import('../season/Threshold'));
const ScenarioTable = lazy(() =>
  import('../what-if/ScenarioTable').then((module) => ({ default: module.ScenarioTable })),
);

export function OutlookScreen(): ReactNode {
  const outlook = useOutlook();
  return outlook && <Columns outlook={outlook} />;
}

function Columns({ outlook }: { outlook: Outlook }): ReactNode {
  const drawn = useDrawn(outlook);
  // The tables and charts further down follow a drag once the first chart has moved.
  const deferred = useDeferredValue(drawn);
  const further = useDragging() ? deferred : drawn;
  return (
    <LinkedCursor>
      <FigureCautionContext value={cautionOf(drawn)}>
        <div className="outlook">
          <div className="outlook-column outlook-lead">
            <Lead outlook={drawn} />
            <Tables outlook={further} />
            <AsOfSlider outlook={drawn} />
          </div>
          <WhatIfDock outlook={outlook} />
          <Detail outlook={further} />
        </div>
      </FigureCautionContext>
    </LinkedCursor>
  );
}

function guarded(outlook: Outlook, name: string, Part: ComponentType<{ outlook: Outlook }>): ReactNode {
  return (
    <Panel name={name} resetKeys={[outlook.main.request]} fallback={null}>
      <Part outlook={outlook} />
    </Panel>
  );
}

const Tables = memo(function Tables({ outlook }: { outlook: Outlook }): ReactNode {
  const compares = outlook.lines.some(({ varies }) => varies === 'region' || varies === 'model');
  return (
    <>
      {(outlook.main.scenario || outlook.unapplied.length > 0) &&
        guarded(outlook, 'The scenarios', ScenarioTable)}
      {compares && guarded(outlook, 'The comparison', Comparison)}
    </>
  );
});

const Lead = memo(function Lead({ outlook }: { outlook: Outlook }): ReactNode {
  return (
    <>
      <div>
        <Dateline outlook={outlook}>
          <TrustLink />
        </Dateline>
        <Answer outlook={outlook} />
      </div>
      {outlook.lines.some(({ fit }) => ['refused', 'unreliable', 'failed'].includes(fit.status)) &&
        guarded(outlook, 'Why there is no answer', FitProblems)}
      {guarded(outlook, 'The key figures', OutlookFigures)}
      {guarded(outlook, 'The chart of cases', CasesChart)}
      {outlook.lines.some(({ request }) => modelInfo(request.model).published) &&
        guarded(outlook, 'The correction', PublishedModel)}
    </>
  );
});

function hasSeason({ dataset, main, asOf }: Outlook): boolean {
  const { result } = main.fit;
  return (
    result !== undefined &&
    (typeof result.levels === 'object' || hasSeasons(diseaseOf(main.request), dataset.dated, asOf))
  );
}

const Detail = memo(function Detail({ outlook }: { outlook: Outlook }): ReactNode {
  return (
    <div className="outlook-column">
      <Disclosure
        summary="Set a threshold of your own"
        className="no-print"
        startsOpen={outlook.threshold !== undefined}
      >
        {guarded(outlook, 'The threshold', Threshold)}
      </Disclosure>
      {hasSeason(outlook) && guarded(outlook, 'This season', SeasonSection)}
      {guarded(outlook, 'The chart of spread', ReChart)}
      {outlook.lines.some(({ request }) => modelInfo(request.model).infectious?.hidden) &&
        guarded(outlook, 'The chart of hidden infections', HiddenChart)}
      {outlook.view.models.length > 0 && guarded(outlook, 'The models’ own panels', ModelPanels)}
      <Trust outlook={outlook} />
    </div>
  );
});
