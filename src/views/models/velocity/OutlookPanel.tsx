import type { ReactNode } from 'react';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import type { VelocityDetails } from '../../../models/velocity/details';
import { Loading } from '../../common/status/States';
import { useSeen } from '../../common/use-seen';
import { useLastDetails } from '../use-last-details';
import { Accuracy } from './Accuracy';
import { ActiveChart } from './ActiveChart';
import { DeathsChart } from './DeathsChart';
import { ImportanceChart } from './ImportanceChart';
import { InterventionEditor } from './InterventionEditor';
import { type Shown, shownOf } from './shown';
import { VelocityChart } from './VelocityChart';
import './velocity.css';

export default function OutlookPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  const details = useLastDetails<VelocityDetails>(result);
  const shown = shownOf(request, result);
  if (!shown) return null;
  return (
    <>
      <section className="section stack">
        <h2>{result.series.deaths ? 'Deaths and active infections' : 'Active infections'}</h2>
        <div className="columns">
          {result.series.deaths && <DeathsChart {...shown} />}
          <ActiveChart {...shown} />
        </div>
      </section>
      <section className="section stack">
        <h2>The trend behind the projection</h2>
        {details ? (
          <VelocityChart {...shown} details={details} />
        ) : (
          <Loading label="Fitting the trend" progress={result.progress} />
        )}
        <InterventionEditor key={result.region} {...shown} regions={details?.regions ?? [result.region]} />
      </section>
      {details && <Skill {...shown} details={details} />}
    </>
  );
}

function Skill({ details, ...shown }: Shown & { details: VelocityDetails }): ReactNode {
  const [ref, seen] = useSeen();
  return (
    <section ref={ref} className="section stack">
      <h2>How well it predicts</h2>
      <div className="columns">
        <Accuracy {...shown} regions={details.regions} seen={seen} />
        {details.forest && <ImportanceChart {...shown} forest={details.forest} />}
      </div>
    </section>
  );
}
