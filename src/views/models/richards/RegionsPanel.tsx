import type { ReactNode } from 'react';
import { IntervalList } from '../../../charts/distributions/IntervalList';
import { plural } from '../../../charts/format';
import { formatDay } from '../../../data/days';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import type { RichardsDetails } from '../../../models/richards/details';
import { LeftOutList } from '../../common/status/LeftOutList';
import { EffectsCharts } from './EffectsCharts';
import './richards.css';
import { sourceOf } from './wording';

export default function RegionsPanel({
  request,
  results,
}: {
  request: FitRequest;
  results: FitResult[];
}): ReactNode {
  const { dataset } = request;
  const { dated } = dataset;
  const regions = results.map(({ region, status, details }) => {
    const { levelsOff, doubt, effects } = (details ?? {}) as Partial<RichardsDetails>;
    return status === 'reliable'
      ? { region, levelsOff, effects, reason: doubt?.brief ?? '' }
      : { region, reason: 'The calculation did not settle' };
  });
  const rows = regions
    .flatMap(({ region, levelsOff: day }) =>
      day ? [{ label: region, value: day.median, low: day.q025, high: day.q975 }] : [],
    )
    .sort((a, b) => a.value - b.value);
  const effects = regions.find((region) => region.effects)?.effects;
  const describe = ({ label, value }: (typeof rows)[number]): string =>
    `${label}, around ${formatDay(value, dated)}`;
  return (
    <>
      <section className="section stack">
        <h2>When each wave levels off</h2>
        {rows.length === 0 ? (
          <p className="prose">
            No region has a wave that is clearly past its peak and falling, so no date can be given.
          </p>
        ) : (
          <IntervalList
            name="flat-dates"
            title={`${rows.length < regions.length ? `${rows.length} of ` : ''}${plural(regions.length, 'region')} ${rows.length === 1 ? 'is' : 'are'} far enough past the peak for a date`}
            subtitle={`The day on which 99% of the current wave is reached, with its 95% range${dated ? '. The line marks the last day fitted' : ''}`}
            source={sourceOf(dataset)}
            summary={`First to level off: ${describe(rows[0])}. Last: ${describe(rows[rows.length - 1])}.`}
            rows={rows}
            valueLabel="Levels off around"
            dated={dated}
            reference={dated ? results[0].asOf : undefined}
          />
        )}
        <LeftOutList items={regions.filter(({ levelsOff }) => !levelsOff)} />
      </section>
      {effects && <EffectsCharts dataset={dataset} effects={effects} />}
    </>
  );
}
