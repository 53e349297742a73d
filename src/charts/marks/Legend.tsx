import type { ReactNode } from 'react';
import { shorten, textWidth } from '../axes/frame';
import { OUTLINE } from './Bars';

export interface LegendItem {
  label: string;
  colour: string;
  shape: 'line' | 'dashed' | 'box' | 'outline' | 'dot';
  opacity?: number;
  /** For a box: how many ranges lie within each other. */
  nested?: number;
}

export const LEGEND_ROW = 19;
type Placed = LegendItem & { x: number; row: number };

export function placeLegend(items: readonly LegendItem[], width: number): Placed[] {
  let x = 0;
  let row = 0;
  return items.map((item) => {
    const label = shorten(item.label, width - 20);
    const room = 19 + textWidth(label);
    if (x > 0 && x + room > width) [x, row] = [0, row + 1];
    x += room + 12;
    return { ...item, label, x: x - room - 12, row };
  });
}

/** Inside the SVG, so that an exported chart carries it. */
export function Legend({ items }: { items: readonly Placed[] }): ReactNode {
  return items.map(({ label, colour, shape, opacity, nested = 1, x, row }) => (
    <g key={`${row},${x}`} transform={`translate(${x},${row * LEGEND_ROW + 8})`}>
      {shape === 'box' &&
        (nested > 1 ? [15, 9, 4].slice(0, nested) : [11]).map((height) => (
          <rect
            key={height}
            x={2}
            y={-height / 2}
            width={12}
            height={height}
            rx={1}
            fill={colour}
            fillOpacity={opacity}
          />
        ))}
      {shape === 'outline' && <rect x={2.5} y={-5} width={11} height={10} {...OUTLINE} />}
      {shape === 'dot' && <circle cx={9} r={3} fill={colour} fillOpacity={opacity} />}
      {(shape === 'line' || shape === 'dashed') && (
        <line
          x2={14}
          stroke={colour}
          strokeWidth={2}
          strokeDasharray={shape === 'dashed' ? '5 4' : undefined}
        />
      )}
      <text className="chart-legend" x={19} dy="0.34em">
        {label}
      </text>
    </g>
  ));
}
