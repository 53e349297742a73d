import type { ReactNode } from 'react';
import { dayToText, formatDay } from '../../data/days';
import { extentOf, roundDomain } from '../axes/domains';
import { type Domain, shorten, textWidth, useFrame } from '../axes/frame';
import type { Table } from '../DataTable';
import { Figure, type FigureText } from '../Figure';
import { type Format, formatNumber, formatRange } from '../format';
import { Rule } from '../marks/Rule';
import { Plot } from '../Plot';
import { seriesColour } from '../palette';
import { useWidth } from '../use-width';

export interface IntervalRow {
  label: string;
  value: number;
  low?: number;
  high?: number;
  colour?: string;
}

interface Props extends FigureText {
  rows: readonly IntervalRow[];
  valueLabel: string;
  /** Bars from zero in place of dots. */
  bars?: boolean;
  reference?: number;
  log?: boolean;
  domain?: Domain;
  format?: Format;
  /** Given when the values are Days: whether they are dates, or numbered. */
  dated?: boolean;
}

const ROW_HEIGHT = 24;

export function IntervalList(props: Props): ReactNode {
  const { rows, valueLabel, bars = false, reference, log, dated } = props;
  const format =
    props.format ?? (dated === undefined ? formatNumber : (day: number) => formatDay(day, dated));
  const [ref, width] = useWidth();
  const ends = rows.flatMap(({ value, low = value, high = value }) => [value, low, high]);
  const extent = extentOf([ends, [reference ?? Number.NaN], bars ? [0] : []], log);
  const domain: Domain =
    props.domain ??
    (dated === undefined || !extent ? roundDomain(extent, log) : [extent[0] - 3, extent[1] + 3]);
  const type = dated === undefined ? (log ? 'log' : 'linear') : dated ? 'date' : 'day';
  const cell = (value?: number): string | number => {
    if (value === undefined || !Number.isFinite(value)) return '';
    return dated === undefined ? value : dayToText(Math.round(value), dated);
  };
  const labelRoom = Math.min(width * 0.42, 12 + Math.max(0, ...rows.map(({ label }) => textWidth(label))));
  const table = (): Table =>
    rows.some(({ low }) => low !== undefined)
      ? {
          columns: ['Name', valueLabel, 'Low', 'High'],
          rows: rows.map(({ label, value, low, high }) => [label, ...[value, low, high].map(cell)]),
        }
      : { columns: ['Name', valueLabel], rows: rows.map(({ label, value }) => [label, cell(value)]) };
  return (
    <Figure {...props} table={table}>
      <div ref={ref}>
        <Plot
          label={props.title}
          height={rows.length * ROW_HEIGHT + (dated ? 62 : 50)}
          x={{ domain, type, label: valueLabel, format: props.format }}
          y={{ domain: [rows.length - 0.5, -0.5], ticks: [] }}
          margin={{ top: 8, left: labelRoom, right: 24 }}
          xGrid
          probe={{
            xs: rows.map(({ value }) => Math.max(domain[0], Math.min(domain[1], value))),
            ys: rows.map((_, i) => i),
            by: 'y',
            describe: (i) => {
              const { label, value, low, high } = rows[i];
              const detail =
                low === undefined || high === undefined ? undefined : formatRange(low, high, format);
              return { title: label, rows: [{ label: valueLabel, value: format(value), detail }] };
            },
          }}
        >
          {reference !== undefined && <Rule x={reference} />}
          {[...rows.entries()].map(([i, row]) => (
            <RowMark key={i} row={row} index={i} bar={bars} />
          ))}
        </Plot>
      </div>
    </Figure>
  );
}

function RowMark({ row, index, bar }: { row: IntervalRow; index: number; bar: boolean }): ReactNode {
  const { x, y, left, clip } = useFrame();
  const { label, value, low = Number.NaN, high = Number.NaN, colour = seriesColour(0) } = row;
  const at = y(index);
  return (
    <g>
      <text className="chart-legend" x={left - 10} y={at} dy="0.34em" textAnchor="end">
        {shorten(label, left - 10)}
      </text>
      {!Number.isNaN(value) && (
        <g clipPath={clip} stroke={colour}>
          {bar && <line x1={x(0)} x2={x(value)} y1={at} y2={at} strokeWidth={14} strokeOpacity={0.8} />}
          {low <= high && (
            <line
              x1={x(low)}
              x2={x(high)}
              y1={at}
              y2={at}
              strokeWidth={bar ? 1.5 : 5}
              stroke={bar ? 'var(--ink)' : undefined}
              strokeOpacity={bar ? 1 : 0.35}
              strokeLinecap="round"
            />
          )}
          {!bar && <circle cx={x(value)} cy={at} r={3.5} fill={colour} />}
        </g>
      )}
    </g>
  );
}
