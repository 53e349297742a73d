import type { ReactNode } from 'react';
import { formatCount } from '../../../charts/format';
import { findRegion } from '../../../data/series';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import type { RichardsDetails } from '../../../models/richards/details';
import { Loading } from '../../common/status/States';
import { DateDensities } from '../../flat-points/DateDensities';
import { useLastDetails } from '../use-last-details';
import './richards.css';
import { WaveChart, type WaveProps } from './WaveChart';
import { WaveStart } from './WaveStart';
import { levelsOffSentence, sourceOf, totalWords } from './wording';

/** So that a wave of a few days cannot be chosen, which the model would refuse. */
const FEWEST_DAYS = { 1: 7, 7: 28 };

export default function OutlookPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  const { dataset } = request;
  const details = useLastDetails<RichardsDetails>(result);
  const series = findRegion(dataset, result.region);
  if (!series) return null;
  if (!details) {
    return (
      <section className="section stack">
        <h2>When this wave levels off</h2>
        <Loading label="Fitting the growth curve" progress={result.progress} />
      </section>
    );
  }
  const { curve, levelsOff, finalSize, doubt, totalBefore } = details;
  const end = curve.start + (curve.median.length - 1) * curve.step;
  const wave: WaveProps = {
    dataset,
    series,
    details,
    span: [details.start, end],
    lastFitted: result.to,
    busy: result.status === 'sampling',
  };
  const final = finalSize && totalWords(finalSize);
  const hasEarlier = finalSize && totalBefore > 0.02 * finalSize.median;
  const earlier = hasEarlier ? `, of which ${formatCount(totalBefore)} came before this wave` : '';
  return (
    <section className="section stack">
      <h2>
        {levelsOff
          ? levelsOffSentence(levelsOff, result.to, dataset.dated)
          : `${doubt?.label}: no date for levelling off`}
      </h2>
      <p className="prose">
        {final
          ? `That is when 99% of its ${dataset.measure.name} have been reported, on the way to a running total of about ${final.about} (${final.range})${earlier}. It holds only if the fall carries on: real waves often trail on for longer, or give way to a new one.`
          : doubt?.notice}
      </p>
      <WaveChart {...wave} />
      {levelsOff && (
        <DateDensities
          {...wave}
          points={details.flatPoints ?? []}
          dated={dataset.dated}
          source={sourceOf(dataset, series)}
        />
      )}
      <WaveStart
        request={request}
        start={details.start}
        min={series.start}
        max={result.to - FEWEST_DAYS[series.step]}
      />
    </section>
  );
}
