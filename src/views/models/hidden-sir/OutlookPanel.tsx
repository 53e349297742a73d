import type { ReactNode } from 'react';
import { formatEstimate, formatNumber, formatPeople, formatRange } from '../../../charts/format';
import { formatDay } from '../../../data/days';
import { indexAt } from '../../../data/series';
import type { FitRequest } from '../../../engine/request';
import type { FitResult, Interval } from '../../../engine/result';
import { KeyFigures } from '../../common/KeyFigures';
import { ProjectionHistogram } from './ProjectionHistogram';

export default function OutlookPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  const { beta, gamma } = result.parameters;
  const { infectious } = result.series;
  const now = indexAt(infectious, result.to);
  const conventional = request.settings?.structure === 'conventional';
  const [who, until] = conventional
    ? ['confirmed and still ill', 'recovery or death']
    : ['not yet confirmed', 'confirmation'];
  const rate = ({ median, q025, q975 }: Interval): string =>
    `${formatNumber(median)} a day (${formatRange(q025, q975, formatNumber)})`;
  return (
    <section className="stack">
      <h2>{conventional ? 'What the conventional SIR finds' : 'What lies behind the reports'}</h2>
      <p className="prose">
        On {formatDay(result.to, request.dataset.dated)} about{' '}
        <strong>{formatPeople(infectious.median[now])} people</strong> were infectious, {who}. Each passes it
        on about once every {formatEstimate(1 / beta.median)} days, for about{' '}
        {formatEstimate(1 / gamma.median)} days until {until}.
      </p>
      <KeyFigures
        items={[
          {
            label: `Infectious, ${who}`,
            value: formatPeople(infectious.median[now]),
            detail: formatRange(infectious.q025[now], infectious.q975[now], (value) =>
              formatNumber(Math.round(value)),
            ),
          },
          {
            label: 'Passes it on every',
            value: `${formatEstimate(1 / beta.median)} days`,
            detail: `Transmission rate ${rate(beta)}`,
          },
          {
            label: `Time until ${until}`,
            value: `${formatEstimate(1 / gamma.median)} days`,
            detail: `${conventional ? 'Removal' : 'Isolation'} rate ${rate(gamma)}`,
          },
        ]}
      />
      <p className="small muted">
        {conventional
          ? 'Recoveries are reported late and in part, which makes this form of the model overstate how long people spread it.'
          : 'Reports show the gap between the two rates, known as beta and gamma. Their size, and the number infectious, rest on the assumed time until a case is confirmed.'}
      </p>
      <ProjectionHistogram request={request} asOf={result.asOf} />
    </section>
  );
}
