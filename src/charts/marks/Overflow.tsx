import type { ReactNode } from 'react';
import { textWidth, useFrame } from '../axes/frame';

/** Says that something runs off the top of the chart, and how far. */
export function Overflow({ x, label }: { x: number; label: string }): ReactNode {
  const frame = useFrame();
  const px = Math.max(frame.left + 5, Math.min(frame.right - 5, frame.x(x)));
  const flipped = px - textWidth(label) > frame.left;
  return (
    <g className="chart-overflow" transform={`translate(${px},${frame.top - 3})`}>
      <path d="M-4,0L0,-7L4,0Z" />
      <text className="chart-note" x={flipped ? -8 : 8} textAnchor={flipped ? 'end' : 'start'}>
        {label}
      </text>
    </g>
  );
}
