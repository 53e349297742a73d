import type { ReactNode } from 'react';
import { formatsOf } from '../../charts/measure-format';
import { sameAssumptions } from '../../state/assumptions';
import { BASELINE } from '../../state/view-shape';
import { type KeyFigure, KeyFigures } from '../common/KeyFigures';
import { estimateFigure, OutlookFigures } from '../outlook/answer/OutlookFigures';
import { answerOf } from '../outlook/answer/wording';
import { firstProjected, type Outlook } from '../outlook/use-outlook';
import { scenarioDetail, unappliedText } from '../what-if/describe';
import { aheadLabel, differenceFormat, differenceFrom, lateText, runawayText } from '../what-if/difference';

function figuresOf(outlook: Outlook): KeyFigure[] | undefined {
  const { lines, main, dataset, view, unapplied } = outlook;
  const refused = unapplied.find((scenario) => sameAssumptions(scenario, view));
  if (refused)
    return [
      { label: 'Scenario, not shown', value: refused.name, detail: unappliedText(main.request, refused) },
    ];
  if (!main.scenario) return undefined;

  const result = answerOf(main.fit);
  const isBaseline = main.scenario === BASELINE;
  const baseline = answerOf((lines.find(({ scenario }) => scenario === BASELINE) ?? main).fit);
  const [runaway, late] = [result && runawayText(main), lateText(baseline, main)];
  const difference =
    result && baseline && !isBaseline && !runaway ? differenceFrom(baseline, result) : undefined;
  const [ahead, against] = [aheadLabel(main.series, result, view.horizon), 'Against baseline'];
  return [
    {
      label: isBaseline ? 'The forecast' : 'Scenario, not a forecast',
      value: <span style={{ color: main.colour }}>{main.scenario}</span>,
      detail: scenarioDetail(main.request, firstProjected(outlook)),
    },
    runaway
      ? { label: ahead, value: 'Too high to say', detail: runaway }
      : estimateFigure(ahead, result?.ahead?.total, formatsOf(dataset.measure).estimate),
    late
      ? { label: against, value: 'No effect yet', detail: late }
      : estimateFigure(against, difference, differenceFormat(dataset.measure)),
  ];
}

/** Those of the scenario on show, or else the Outlook's own. */
export function ScenarioFigures({ outlook }: { outlook: Outlook }): ReactNode {
  const items = figuresOf(outlook);
  if (!items) return <OutlookFigures outlook={outlook} />;
  return (
    <div className="outlook-figures scenario-figures" data-provisional={outlook.main.provisional}>
      <KeyFigures items={items} />
    </div>
  );
}
