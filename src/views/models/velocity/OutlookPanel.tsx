import { type ReactNode, useState } from 'react';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import type { VelocityDetails } from '../../../models/velocity/details';
import { Loading } from '../../common/States';
import { useSeen } from '../../common/use-seen';
import { Accuracy } from './Accuracy';
import { ActiveChart } from './ActiveChart';
import { DeathsChart } from './DeathsChart';
import { ImportanceChart } from './ImportanceChart';
import { InterventionEditor } from './InterventionEditor';
import { type Shown, shownOf } from './shown';
import { VelocityChart } from './VelocityChart';
import './velocity.css';

/** Details come only with a finished fit. The last ones stay on screen while the same region is refitted. */
function useLastDetails(result: FitResult): VelocityDetails | undefined {
  const [finished, setFinished] = useState(result);
  if (result.details && result !== finished) setFinished(result);
  const latest = result.details ? result : finished;
  return latest.region === result.region ? (latest.details as VelocityDetails | undefined) : undefined;
}

export default function OutlookPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  const details = useLastDetails(result);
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
