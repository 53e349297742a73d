import type { ReactNode } from 'react';
import { type Axis, useFrame } from '../axes/frame';
import { ticksOf } from '../axes/ticks';

export function XAxis({ axis, grid }: { axis: Axis; grid?: boolean }): ReactNode {
  const { x, left, right, top, bottom } = useFrame();
  return (
    <g className="chart-axis" textAnchor="middle">
      <line className="chart-baseline" x1={left} x2={right} y1={bottom} y2={bottom} />
      {ticksOf(axis, Math.max(3, (right - left) / 85)).map(({ value, label, below }) => (
        <g key={value} transform={`translate(${x(value)},0)`}>
          {grid && <line className="chart-grid" y1={top} y2={bottom} />}
          <line className="chart-baseline" y1={bottom} y2={bottom + 4} />
          <text y={bottom + 17}>{label}</text>
          {below && <text y={bottom + 31}>{below}</text>}
        </g>
      ))}
      {axis.label && (
        <text
          className="chart-axis-label"
          x={(left + right) / 2}
          y={bottom + (axis.type === 'date' ? 48 : 36)}
        >
          {axis.label}
        </text>
      )}
    </g>
  );
}

export function YAxis({ axis }: { axis: Axis }): ReactNode {
  const { y, left, right, top, bottom } = useFrame();
  return (
    <g className="chart-axis chart-y-axis">
      {ticksOf(axis, Math.max(3, (bottom - top) / 44)).map(({ value, label }) => (
        <g key={value} transform={`translate(0,${Math.round(y(value)) + 0.5})`}>
          <line className="chart-grid" x1={left} x2={right} />
          <text x={left - 7} dy="0.32em" textAnchor="end">
            {label}
          </text>
        </g>
      ))}
      {axis.label && (
        <text className="chart-axis-label" y={top - 14}>
          {axis.label}
        </text>
      )}
    </g>
  );
}
