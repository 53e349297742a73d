import { type ReactNode, useMemo } from 'react';
import { formatRange, formatRatio } from '../../../charts/format';
import { seriesColour } from '../../../charts/palette';
import { sourceLine } from '../../../charts/source-line';
import { TimeChart } from '../../../charts/time/TimeChart';
import { findRegion } from '../../../data/series';
import { type FitRequest, resolveRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import type { FitInput } from '../../../models/contract';
import { info, type settings } from '../../../models/renewal/info';
import { slidingWindowOf } from '../../../models/renewal/sliding-window';
import { peerDelays } from '../../../observation/peer-delays';

export default function ChecksPanel({
  request,
  result,
}: {
  request: FitRequest;
  result: FitResult;
}): ReactNode {
  const estimates = useMemo(() => {
    const input = resolveRequest(request).fit(peerDelays).input as FitInput<typeof settings>;
    return slidingWindowOf(input.regions[0], input.reading, input.settings, input.from);
  }, [request]);
  const last = estimates.at(-1);
  if (!last || !result.re) return null;
  const column = (name: 'q025' | 'median' | 'q975'): number[] => estimates.map((estimate) => estimate[name]);
  const band = {
    start: estimates[0].day,
    step: 1,
    q025: column('q025'),
    median: column('median'),
    q975: column('q975'),
  };
  return (
    <section className="stack">
      <h2>Against a simpler estimate</h2>
      <TimeChart
        name="re-sliding-window"
        title={`The latest Re is ${formatRatio(result.re.median)} in the model and ${formatRatio(last.median)} over a sliding window`}
        subtitle={`People infected by each case in ${request.region}, with 95% ranges`}
        summary={`The latest 95% range is ${formatRange(result.re.q025, result.re.q975, formatRatio)} in the model, and ${formatRange(last.q025, last.q975, formatRatio)} over the last seven days.`}
        note="The sliding window (Cori et al. 2013) is dated by its last day, so it runs about three days behind. It takes the reports at face value, which makes it jumpier and its range narrower."
        source={sourceLine(request.dataset, findRegion(request.dataset, request.region))}
        dated={request.dataset.dated}
        layers={[
          { kind: 'fan', label: 'Sliding window', band, colour: seriesColour(1) },
          { kind: 'fan', label: info.name, band: result.series.re, levels: [95], colour: seriesColour(0) },
        ]}
        xDomain={[band.start, result.to]}
        reference={{ value: 1 }}
        format={formatRatio}
        scaleKey={request.region}
      />
    </section>
  );
}
