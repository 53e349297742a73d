import type { ReactNode } from 'react';
import { formatRatio } from '../../../charts/format';
import { formatsOf } from '../../../charts/measure-format';
import { shownRe, shownTrend } from '../../../engine/trend';
import { Notice } from '../../common/status/Notice';
import { TrendBadge } from '../../common/TrendBadge';
import { differencesAmong } from '../../regions/wording';
import { answerOf } from '../answer/wording';
import type { Outlook } from '../use-outlook';
import { disagreements, opinionsOf } from './disagreement';
import { Estimate, LineName, LineTable, Unanswered } from './LineTable';

/** The overlaid regions and models side by side, with a note where the models disagree. */
export default function Comparison({ outlook: { lines, dataset } }: { outlook: Outlook }): ReactNode {
  const compared = lines.filter(({ varies }) => varies !== 'assumptions');
  const opinions = opinionsOf(lines);
  const conflicts = disagreements(opinions, dataset.measure.name);
  const differences = differencesAmong(dataset, [...new Set(compared.map(({ series }) => series))], false);
  return (
    <>
      {differences && <Notice tone="warn">{differences}</Notice>}
      {conflicts.length > 0 && (
        <Notice tone="warn">
          <strong>The models disagree.</strong> {conflicts.join(' ')} The future is less certain than any one
          of them says.
        </Notice>
      )}
      {opinions.length > 1 && conflicts.length === 0 && (
        <Notice tone="good">
          The models broadly agree: none contradicts another on the trend, and their 80% ranges meet.
        </Notice>
      )}
      <LineTable label="Side by side" columns={['Trend', 'Reproduction number', 'Week ahead']}>
        {compared.map((line) => {
          const result = answerOf(line.fit);
          return (
            <tr key={line.varies + line.label}>
              <LineName colour={line.colour} name={line.label} />
              {result ? (
                <>
                  <td className="number">
                    <TrendBadge trend={shownTrend(result)} />
                  </td>
                  <Estimate interval={shownRe(result)} format={formatRatio} />
                  <Estimate interval={result.nextWeek} format={formatsOf(dataset.measure).estimate} />
                </>
              ) : (
                <Unanswered fit={line.fit} columns={3} />
              )}
            </tr>
          );
        })}
      </LineTable>
    </>
  );
}
