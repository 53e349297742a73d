import { greatest, maxIndex } from 'd3-array';
import type { ReactNode } from 'react';
import type { Day } from '../../data/days';
import { extentOf } from '../axes/domains';
import type { Domain } from '../axes/frame';
import { Figure, type FigureText } from '../Figure';
import { type Format, formatEstimate, formatNumber } from '../format';
import { Bars } from '../marks/Bars';
import { Dots } from '../marks/Dots';
import { EndLabels, endLabelRoom } from '../marks/EndLabels';
import { Fan } from '../marks/Fan';
import { Line } from '../marks/Line';
import { type Marker, Markers } from '../marks/Markers';
import { Overflow } from '../marks/Overflow';
import { Rule } from '../marks/Rule';
import { Shade } from '../marks/Shade';
import { Whiskers } from '../marks/Whiskers';
import { Plot } from '../Plot';
import { useWidth } from '../use-width';
import { between, centreOf, daysOf, gridOf, type Layer, rangesOf } from './layers';
import { useSteadyDomain, verticalReach } from './time-domain';
import { type Coloured, endValue, isCurve, lastDayOf, legendOf, named, withColours } from './time-legend';
import { timeProbe, timeTable } from './time-readout';

export interface TimeChartProps extends FigureText {
  dated: boolean;
  layers: readonly Layer[];
  log?: boolean;
  /** For values in the tooltip. */
  format?: Format;
  tickFormat?: Format;
  xDomain?: Domain;
  yDomain?: Domain;
  reference?: { value: number; label?: string };
  markers?: readonly Marker[];
  /** Tints the days after this one. */
  projection?: { day: Day; label: string };
  /** Names lines at their ends, where there is room. By default when there are several. */
  endLabels?: boolean;
  /** The end labels to leave room for, so that charts above each other line up. By default its own. */
  roomFor?: readonly string[];
  /** The days per report, so that a daily chart lines up under a weekly one. */
  period?: number;
  /** Stands in place of the height of what runs off the top. */
  overflowLabel?: string;
  /** The y axis holds still until this changes. */
  scaleKey?: string;
  height?: number;
}

const NARROW = 560;

export function TimeChart(props: TimeChartProps): ReactNode {
  const {
    dated,
    log = false,
    format = formatNumber,
    reference,
    markers = [],
    projection,
    height = 280,
  } = props;
  const [ref, width] = useWidth();
  const [first, last] = props.xDomain ?? extentOf(props.layers.map(daysOf)) ?? [0, 1];
  const layers = withColours(props.layers).map((layer) => between(layer, first, last));
  const halfStep = Math.max(props.period ?? 1, ...layers.map((layer) => gridOf(layer).step)) / 2;
  const scaleKey = [props.scaleKey, log, ...layers.map(({ label }) => label)].join();
  const steady = useSteadyDomain(scaleKey, verticalReach(layers, log, reference?.value), log);
  const yDomain = props.yDomain ?? steady;
  const curves = named(layers).filter(isCurve);
  const room = endLabelRoom(props.roomFor ?? curves.map(({ label }) => label));
  const endLabels = room !== undefined && width >= NARROW && (props.endLabels ?? curves.length > 1);
  const atEnd = endLabels
    ? curves.filter((curve) => lastDayOf(curve) >= last - Math.max(2 * halfStep, (last - first) / 25))
    : [];
  const peak = highestPoint(layers);
  return (
    <Figure {...props} table={() => timeTable(layers, dated)}>
      <div ref={ref}>
        <Plot
          label={props.title}
          height={width > 0 && width < NARROW && innerWidth < 2 * NARROW ? Math.min(height, 300) : height}
          x={{ domain: [first - halfStep, last + halfStep], type: dated ? 'date' : 'day' }}
          y={{
            domain: yDomain,
            type: log ? 'log' : 'linear',
            marked: reference?.value,
            format: props.tickFormat,
          }}
          margin={{
            top: 20,
            right: endLabels ? room : 8,
          }}
          legend={legendOf(
            layers,
            atEnd.map(({ label }) => label),
          )}
          probe={timeProbe(layers, dated, format)}
          backdrop={projection && <Shade from={projection.day + halfStep} label={projection.label} />}
        >
          {[...layers.entries()].map(([i, layer]) => (
            <LayerMark key={i} layer={layer} />
          ))}
          {reference && <Rule y={reference.value} label={reference.label} />}
          <Markers markers={markers} shadedFrom={projection?.day} />
          {peak && peak.value > yDomain[1] * 1.02 && (
            <Overflow
              x={peak.day}
              label={
                props.overflowLabel ??
                `${peak.what} reaches ${(props.tickFormat ?? formatEstimate)(Number(peak.value.toPrecision(2)))}`
              }
            />
          )}
          <EndLabels labels={atEnd.map((curve) => ({ ...curve, value: endValue(curve) }))} />
        </Plot>
      </div>
    </Figure>
  );
}

function LayerMark({ layer }: { layer: Coloured }): ReactNode {
  if (layer.kind === 'fan' && layer.whiskers) return <Whiskers layer={layer} colour={layer.colour} />;
  if (layer.kind === 'fan') return <Fan layer={layer} colour={layer.colour} />;
  const mark = { xs: daysOf(layer), ys: layer.values, colour: layer.colour };
  if (layer.kind === 'bars') return <Bars {...mark} span={layer.step} outlined={layer.dashed} />;
  return layer.kind === 'dots' ? (
    <Dots {...mark} radius={layer.faded ? 1.6 : 2.2} opacity={layer.faded ? 0.55 : 1} />
  ) : (
    <Line {...mark} dashed={layer.dashed} width={1.6} />
  );
}

function highestPoint(layers: readonly Layer[]): { day: Day; value: number; what: string } | undefined {
  const peaks = layers.map((layer) => {
    const [range] = rangesOf(layer);
    const values = Array.from(range?.high ?? centreOf(layer));
    const index = maxIndex(values);
    return { day: daysOf(layer)[index], value: values[index] ?? 0, what: range ? 'Range' : 'Highest' };
  });
  return greatest(peaks, ({ value }) => value);
}
