import type { ReactNode } from 'react';
import { textWidth, useFrame } from '../axes/frame';

/** Tints everything to the right of `from`, such as the days that are projected. */
export function Shade({ from, label }: { from: number; label: string }): ReactNode {
  const { x, left, right, top, bottom } = useFrame();
  const start = Math.max(left, x(from));
  if (start >= right) return null;
  return (
    <g>
      <rect className="chart-shade" x={start} y={top} width={right - start} height={bottom - top} />
      {textWidth(label) < right - start && (
        <text className="chart-note chart-shade-label" x={start + 6} y={top + 14}>
          {label}
        </text>
      )}
    </g>
  );
}
