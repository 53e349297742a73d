import type { ReactNode } from 'react';
import { formatEstimate, formatNumber, plural } from '../../../charts/format';
import { INK, seriesColour } from '../../../charts/palette';
import { between, type FanLayer, type Layer, mapValues } from '../../../charts/time/layers';
import { TimeChart } from '../../../charts/time/TimeChart';
import { formatDay, formatShortDay } from '../../../data/days';
import type { ParameterSummary } from '../../../engine/result';
import type { VelocityDetails } from '../../../models/velocity/details';
import type { Shown } from './shown';

function describeSlope({ q025, median, q975 }: ParameterSummary): string {
  if (q025 < 0 && q975 > 0) return 'a pace with no clear trend';
  const days = formatEstimate(Math.LN2 / Math.abs(median));
  return `a pace that ${median < 0 ? 'halves' : 'doubles'} every ${days} days`;
}

function layersOf({ start, velocity, line, intervention }: VelocityDetails): Layer[] {
  const end = start + velocity.length - 1;
  const fan: FanLayer = {
    kind: 'fan',
    label: 'Trend',
    band: { start, step: 1, ...line },
    colour: seriesColour(0),
  };
  const lines: Layer[] =
    intervention && intervention.day >= start
      ? [
          between({ ...fan, label: 'Trend before', colour: seriesColour(1) }, start, intervention.day),
          between({ ...fan, label: 'Trend after' }, intervention.day + 1, end),
        ]
      : [fan];
  const dots: Layer = {
    kind: 'dots',
    label: 'From the reports',
    start,
    step: 1,
    values: velocity,
    colour: INK,
  };
  return [...lines, dots].map((layer) =>
    mapValues(layer, (values) => Array.from(values, (value) => 100 * value || Number.NaN)),
  );
}

export function VelocityChart(props: Shown & { details: VelocityDetails }): ReactNode {
  const { result, details, dated, source, busy, scaleKey } = props;
  const { start, intervention, line, regions } = details;
  const pace = formatEstimate(100 * line.median[line.median.length - 1]);
  const title = `On ${formatShortDay(result.to, dated)} the total was growing by ${pace === '0' ? 'under 0.01' : pace}% a day, ${describeSlope(result.parameters.slope)}`;
  const pooling =
    regions.length > 1
      ? `Fitted together with ${plural(regions.length - 1, 'other region')}.`
      : 'Fitted to this region alone.';
  const early =
    intervention && intervention.day < start
      ? ` The intervention on ${formatDay(intervention.day, dated)} came before these days, so one line covers them all.`
      : '';
  return (
    <TimeChart
      {...{ dated, source, busy, scaleKey, title }}
      name="velocity"
      subtitle="Velocity: daily growth of the running total, in percent, on a log scale"
      summary={`${title}. It was ${formatEstimate(100 * line.median[0])}% on ${formatDay(start, dated)}. The projection extends the latest line.`}
      note={pooling + early}
      layers={layersOf(details)}
      log
      endLabels={false}
      format={(value) => `${formatNumber(value)}%`}
      markers={intervention && [intervention]}
    />
  );
}
