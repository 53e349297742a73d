import { groups } from 'd3-array';
import type { ReactNode } from 'react';
import { extentOf, roundDomain } from '../axes/domains';
import type { Domain } from '../axes/frame';
import type { Table } from '../DataTable';
import { Figure, type FigureText } from '../Figure';
import { type Format, formatNumber } from '../format';
import { Dots } from '../marks/Dots';
import type { LegendItem } from '../marks/Legend';
import { Line } from '../marks/Line';
import { Plot } from '../Plot';
import { INK, seriesColour } from '../palette';

export interface Point {
  x: number;
  y: number;
  label?: string;
  colour?: string;
}

interface Props extends FigureText {
  points: readonly Point[];
  xLabel: string;
  yLabel: string;
  xLog?: boolean;
  yLog?: boolean;
  xDomain?: Domain;
  yDomain?: Domain;
  formatX?: Format;
  formatY?: Format;
  /** Draws the line y = x. */
  diagonal?: boolean;
  /** Joins the points of each colour with a line, in their order. */
  joined?: boolean;
  legend?: readonly LegendItem[];
  height?: number;
}

export function Scatter(props: Props): ReactNode {
  const { points, xLabel, yLabel, xLog, yLog, formatX, formatY, diagonal, joined } = props;
  const stops = points.toSorted((a, b) => a.x - b.x);
  const xs = stops.map(({ x }) => x);
  const ys = stops.map(({ y }) => y);
  const xDomain = props.xDomain ?? roundDomain(extentOf(diagonal ? [xs, ys] : [xs], xLog), xLog);
  const yDomain = props.yDomain ?? roundDomain(extentOf(diagonal ? [xs, ys] : [ys], yLog), yLog);
  const table = (): Table =>
    points.some(({ label }) => label)
      ? { columns: ['Name', xLabel, yLabel], rows: points.map(({ label = '', x, y }) => [label, x, y]) }
      : { columns: [xLabel, yLabel], rows: points.map(({ x, y }) => [x, y]) };
  return (
    <Figure {...props} table={table}>
      <Plot
        label={props.title}
        height={props.height ?? 280}
        x={{ domain: xDomain, type: xLog ? 'log' : 'linear', label: xLabel, format: formatX }}
        y={{ domain: yDomain, type: yLog ? 'log' : 'linear', label: yLabel, format: formatY }}
        margin={{ right: 20 }}
        legend={props.legend}
        probe={{
          xs,
          ys,
          by: 'xy',
          describe: (i) => ({
            title: stops[i].label ?? '',
            rows: [
              { label: xLabel, value: (formatX ?? formatNumber)(xs[i]) },
              { label: yLabel, value: (formatY ?? formatNumber)(ys[i]) },
            ],
          }),
        }}
      >
        {diagonal && <Line xs={xDomain} ys={xDomain} colour={INK} width={1} dashed />}
        {groups(points, ({ colour }) => colour ?? seriesColour(0)).map(([colour, members]) => {
          const mark = { xs: members.map(({ x }) => x), ys: members.map(({ y }) => y), colour };
          return joined ? (
            <Line key={colour} {...mark} width={1.5} />
          ) : (
            <Dots key={colour} {...mark} radius={points.length > 300 ? 1.8 : 3.2} opacity={0.75} />
          );
        })}
      </Plot>
    </Figure>
  );
}
