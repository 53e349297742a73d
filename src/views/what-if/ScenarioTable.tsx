import type { ReactNode } from 'react';
import { capitalise, formatPeople, formatShortDay, plural } from '../../charts/format';
import { BASELINE, UNPINNED } from '../../state/view-shape';
import { Estimate, LineName, LineTable, Unanswered } from '../outlook/LineTable';
import type { Outlook } from '../outlook/use-outlook';
import { answerOf, periodName } from '../outlook/wording';
import { describeScenario } from './describe';
import { differenceFrom, formatDifference } from './difference';

/** Nothing, unless scenarios are being compared. */
export function ScenarioTable({ outlook: { lines, view, dataset, main } }: { outlook: Outlook }): ReactNode {
  const names = [BASELINE, ...view.scenarios.map(({ name }) => name), UNPINNED];
  const rows = names.flatMap((name) => lines.find(({ scenario }) => scenario === name) ?? []);
  if (rows.length === 0) return null;
  const baseline = answerOf(rows[0].fit);
  const columns = [
    `${capitalise(dataset.measure)} in ${plural(view.horizon, 'day')}`,
    'Against baseline',
    `Peak per ${periodName(main.series)}`,
    'Peak on',
  ];
  return (
    <LineTable label="Scenario" columns={columns}>
      {rows.map(({ scenario = '', colour, request, fit }) => {
        const result = answerOf(fit);
        return (
          <tr key={scenario}>
            <LineName
              colour={colour}
              name={scenario}
              detail={describeScenario(request).join('; ') || 'Standard assumptions'}
            />
            {result ? (
              <>
                <Estimate interval={result.ahead?.total} format={formatPeople} />
                <Estimate
                  interval={baseline && scenario !== BASELINE ? differenceFrom(baseline, result) : undefined}
                  format={formatDifference}
                />
                <Estimate interval={result.ahead?.peak} format={formatPeople} />
                <Estimate
                  interval={result.ahead?.peakDay}
                  format={(day) => formatShortDay(day, dataset.dated)}
                />
              </>
            ) : (
              <Unanswered fit={fit} columns={columns.length} />
            )}
          </tr>
        );
      })}
    </LineTable>
  );
}
