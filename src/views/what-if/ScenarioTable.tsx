import type { ReactNode } from 'react';
import { formatsOf } from '../../charts/measure-format';
import { formatShortDay } from '../../data/days';
import { BASELINE, UNPINNED } from '../../state/view-shape';
import { answerOf, isAveraged, placeName } from '../outlook/answer/wording';
import { Estimate, LineName, LineTable, Remark, Unanswered } from '../outlook/compare/LineTable';
import { comparesRegions } from '../outlook/lines';
import { firstProjected, type Outlook } from '../outlook/use-outlook';
import { scenarioDetail, unappliedText } from './describe';
import { aheadLabel, differenceFormat, differenceFrom, lateText, runawayText } from './difference';

/** Nothing, unless a scenario is pinned or being tried. */
export function ScenarioTable({ outlook }: { outlook: Outlook }): ReactNode {
  const { lines, view, dataset, main, unapplied } = outlook;
  if (!main.scenario && unapplied.length === 0) return null;
  const names = [BASELINE, ...view.scenarios.map(({ name }) => name), UNPINNED];
  const rows = main.scenario
    ? names.flatMap((name) => lines.find(({ scenario }) => scenario === name) ?? [])
    : [main];
  const baseline = answerOf(rows[0].fit);
  const columns = [
    aheadLabel(main.series, baseline, view.horizon),
    'Against baseline',
    isAveraged(main.series) ? 'Peak weekly average' : 'Peak per week',
    'Peak in week to',
  ];
  return (
    <LineTable
      label={comparesRegions(lines) ? `Scenario in ${placeName(main.series.region)}` : 'Scenario'}
      columns={columns}
    >
      {rows.map((line) => {
        const { scenario = BASELINE, colour, request, fit } = line;
        const result = answerOf(fit);
        const [runaway, late] = [result && runawayText(line), lateText(baseline, line)];
        return (
          <tr key={scenario}>
            <LineName
              colour={colour}
              name={scenario}
              detail={scenarioDetail(request, firstProjected(outlook))}
            />
            {result && !runaway ? (
              <>
                <Estimate interval={result.ahead?.total} format={formatsOf(dataset.measure).estimate} />
                {late ? (
                  <Remark>{late}</Remark>
                ) : (
                  <Estimate
                    interval={
                      baseline && scenario !== BASELINE ? differenceFrom(baseline, result) : undefined
                    }
                    format={differenceFormat(dataset.measure)}
                  />
                )}
                <Estimate interval={result.ahead?.peak} format={formatsOf(dataset.measure).estimate} />
                <td className="number">
                  {result.ahead?.peak ? formatShortDay(result.ahead.peak.day, dataset.dated) : '–'}
                </td>
              </>
            ) : (
              <Unanswered fit={fit} columns={columns.length} reason={runaway} />
            )}
          </tr>
        );
      })}
      {unapplied.map((scenario) => (
        <tr key={scenario.name}>
          <LineName colour="transparent" name={scenario.name} />
          <Remark columns={columns.length}>{unappliedText(main.request, scenario)}</Remark>
        </tr>
      ))}
    </LineTable>
  );
}
