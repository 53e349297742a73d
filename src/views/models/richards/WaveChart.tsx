import type { ReactNode } from 'react';
import { extentOf, roundDomain } from '../../../charts/axes/domains';
import { type Domain, useFrame } from '../../../charts/axes/frame';
import type { Table } from '../../../charts/DataTable';
import { Figure } from '../../../charts/Figure';
import { formatCount, formatEstimate } from '../../../charts/format';
import { Area } from '../../../charts/marks/Area';
import { Dots } from '../../../charts/marks/Dots';
import { BAND_OPACITY, Fan } from '../../../charts/marks/Fan';
import type { LegendItem } from '../../../charts/marks/Legend';
import { Line } from '../../../charts/marks/Line';
import { Overflow } from '../../../charts/marks/Overflow';
import { Shade } from '../../../charts/marks/Shade';
import { Plot } from '../../../charts/Plot';
import { INK, LATER } from '../../../charts/palette';
import { between, daysOf, type FanLayer, type ValueLayer } from '../../../charts/time/layers';
import { timeProbe, timeTable } from '../../../charts/time/time-readout';
import type { Day } from '../../../data/days';
import { formatDay } from '../../../data/days';
import { type Dataset, runningTotal, type Series } from '../../../data/series';
import type { RichardsDetails } from '../../../models/richards/details';
import { FlatMarks } from '../../flat-points/FlatMarks';
import { dayEnds, FLAT, MARGIN, shareName } from '../../flat-points/wording';
import { CURVE, MUTED } from './colours';
import { sourceOf, totalWords } from './wording';

export interface WaveProps {
  dataset: Dataset;
  series: Series;
  details: RichardsDetails;
  /** The days that the charts span. */
  span: Domain;
  lastFitted: Day;
  busy: boolean;
}

export function WaveChart({ dataset, series, details, span, lastFitted, busy }: WaveProps): ReactNode {
  const { dated, measure } = dataset;
  const { curve, finalSize, flatPoints = [], doubt } = details;
  const totals = runningTotal(series.values).map((total, i) =>
    Number.isNaN(series.values[i]) ? Number.NaN : total,
  );
  const all: ValueLayer = { kind: 'dots', start: series.start, step: series.step, values: totals };
  const reported = { ...between(all, span[0], lastFitted), label: 'Reported', colour: MUTED };
  const later = { ...between(all, lastFitted + 1, span[1]), label: 'Reported later', colour: LATER };
  const fan: FanLayer = { kind: 'fan', label: 'Curve', band: curve, colour: CURVE };
  const layers = later.values.length > 0 ? [reported, later, fan] : [reported, fan];

  // Later waves and an exploding range are cut off, so that they do not flatten this wave.
  const [low, high] = extentOf([reported.values, curve.median, [finalSize?.q975 ?? Number.NaN]]) ?? [0, 1];
  const floor = low < 0.3 * high ? 0 : low;
  const yDomain = roundDomain([floor, high + 0.12 * (high - floor)]);
  const reach = Math.max(...curve.q975);
  const legend: LegendItem[] = [
    ...layers.map(
      ({ kind, label = '', colour = CURVE }): LegendItem =>
        kind === 'dots'
          ? { label, colour, shape: 'dot' }
          : { label: 'Curve, 80% and 95% ranges', colour, shape: 'box', opacity: BAND_OPACITY, nested: 2 },
    ),
    ...(finalSize ? [{ label: 'Share of the wave reached', colour: FLAT, shape: 'dot' } as const] : []),
  ];
  const final = finalSize && totalWords(finalSize);
  const title = final
    ? `The running total ends near ${final.about}`
    : 'The curve so far, without an end point';
  const summary = [
    `${formatCount(totals.findLast((total, i) => !Number.isNaN(total) && series.start + i * series.step <= lastFitted) ?? 0)} ${measure.name} were reported by ${formatDay(lastFitted, dated)}.`,
    final ? `The final total is about ${final.about} (${final.range}).` : doubt?.notice,
    ...flatPoints.map(
      ({ share, day }) =>
        `${shareName(share)} of the wave is reached between ${dayEnds(day, dated).join(' and ')}.`,
    ),
  ].join(' ');
  const table = (): Table => timeTable(layers, dated);
  return (
    <Figure
      name="growth-curve"
      title={title}
      subtitle={`Running total of ${measure.name} in ${series.region}${final ? ', with 95% ranges for the final size and the dates' : ''}`}
      source={sourceOf(dataset, series)}
      summary={summary}
      busy={busy}
      table={table}
    >
      <Plot
        label={title}
        height={360}
        x={{ domain: span, type: dated ? 'date' : 'day' }}
        y={{ domain: yDomain }}
        margin={MARGIN}
        legend={legend}
        probe={{ ...timeProbe(layers, dated, formatCount), linked: false }}
        backdrop={<Shade from={lastFitted} label={finalSize ? '' : 'Projection'} />}
      >
        {finalSize && (
          <g className="richards-final-size">
            <Area
              xs={span}
              low={[finalSize.q025, finalSize.q025]}
              high={[finalSize.q975, finalSize.q975]}
              colour={INK}
              opacity={0.1}
            />
            <Line xs={span} ys={[finalSize.median, finalSize.median]} colour={INK} width={1} dashed />
            <FinalLabel above={finalSize.q975} text={`Final size: ${final?.range}`} />
          </g>
        )}
        <Fan layer={fan} colour={CURVE} />
        {[later, reported].map((layer) => (
          <Dots key={layer.label} xs={daysOf(layer)} ys={layer.values} colour={layer.colour} radius={1.8} />
        ))}
        {reach > yDomain[1] * 1.02 && (
          <Overflow x={span[1]} label={`Range reaches ${formatEstimate(reach)}`} />
        )}
        <FlatMarks points={flatPoints} colour={FLAT} />
      </Plot>
    </Figure>
  );
}

function FinalLabel({ above, text }: { above: number; text: string }): ReactNode {
  const { y, left } = useFrame();
  return (
    <text className="chart-note" x={left + 4} y={y(above) - 5}>
      {text}
    </text>
  );
}
