import { type ReactNode, useEffect } from 'react';
import { PitHistogram, pitTable } from '../../../charts/distributions/PitHistogram';
import { Figure } from '../../../charts/Figure';
import { formatPercent, plural } from '../../../charts/format';
import { sourceLine } from '../../../charts/source-line';
import type { FitRequest } from '../../../engine/request';
import { summarisePit } from '../../../evaluation/pit';
import { correctedPits, FEWEST_FORECASTS } from '../../../evaluation/record';
import { modelInfo } from '../../../models/registry';
import { correctionKey, keepCorrection } from '../../../state/correction';
import { useRecord } from '../../../state/use-record';
import { mean } from '../../../stats/summary';
import { BatchProgress } from '../../common/status/BatchProgress';
import { Notice } from '../../common/status/Notice';

/** Learns the correction for a request and offers it to the charts. With `shown`, it draws the record before and after. */
export default function Correction({ request, shown }: { request: FitRequest; shown: boolean }): ReactNode {
  const { run, entries, correction } = useRecord(request);
  const [key, done] = [correctionKey(request), run.status === 'done'];
  useEffect(() => {
    if (done) keepCorrection(request.dataset, key, correction);
  }, [key, done, correction, request.dataset]);

  if (!done) return <BatchProgress run={run} noun="past forecasts" />;
  if (!correction)
    return (
      <Notice>
        A correction takes {FEWEST_FORECASTS} past forecasts, and “{modelInfo(request.model).name}” has only{' '}
        {entries.length} around {request.region}. It is shown as published.
      </Notice>
    );
  if (!shown) return null;
  const histogram = (name: string, label: string, pits: number[], subtitle: string): ReactNode => {
    const summary = summarisePit(pits);
    const title = `${label}, the 95% range held ${formatPercent(mean(pits.map((pit) => Number(pit >= 0.025 && pit <= 0.975))))}`;
    return (
      <Figure
        name={name}
        title={title}
        subtitle={subtitle}
        summary={`${title}.`}
        source={sourceLine(request.dataset)}
        table={() => pitTable(summary)}
      >
        <PitHistogram summary={summary} noun="forecasts" height={170} />
      </Figure>
    );
  };
  return (
    <div className="columns">
      {histogram(
        'pit-published',
        'As published',
        entries.map(({ pit }) => pit),
        `Where ${plural(entries.length, 'outcome')} fell in forecasts two weeks ahead (PIT)`,
      )}
      {histogram(
        'pit-corrected',
        'Corrected',
        correctedPits(entries),
        'The same, with each date corrected by the others',
      )}
    </div>
  );
}
