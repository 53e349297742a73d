import type { ReactNode } from 'react';
import { type Frame, shorten, textWidth, useFrame } from '../axes/frame';

interface Props {
  x?: number;
  y?: number;
  label?: string;
  dashed?: boolean;
  /** For a vertical rule: which line of text from the top its label takes. */
  row?: number;
}

/** Whether the label of a vertical rule goes on its left. */
export function labelFlips({ left, right }: Frame, x: number, label: string): boolean {
  return x + 5 + textWidth(label) > right && x - left > right - x;
}

export function Rule({ x, y, label, dashed, row = 0 }: Props): ReactNode {
  const frame = useFrame();
  const { left, right, top, bottom } = frame;
  const dash = dashed ? '3 3' : undefined;
  if (y !== undefined) {
    const py = Math.round(frame.y(y)) + 0.5;
    if (!(py >= top - 1 && py <= bottom + 1)) return null;
    return (
      <g>
        <line className="chart-rule" x1={left} x2={right} y1={py} y2={py} strokeDasharray={dash} />
        <text className="chart-note" x={left + 4} y={py + 14 > bottom ? py - 5 : py + 14}>
          {label}
        </text>
      </g>
    );
  }
  const px = Math.round(frame.x(x ?? Number.NaN)) + 0.5;
  if (!(px >= left && px <= right + 1)) return null;
  const flipped = labelFlips(frame, px, label ?? '');
  return (
    <g>
      <line
        className="chart-rule"
        x1={px}
        x2={px}
        y1={top + (row && 14 * row + 4)}
        y2={bottom}
        strokeDasharray={dash}
      />
      <text
        className="chart-note"
        x={px + (flipped ? -5 : 5)}
        y={top + 13 + 14 * row}
        textAnchor={flipped ? 'end' : 'start'}
      >
        {label && shorten(label, flipped ? px - left : right - px)}
      </text>
    </g>
  );
}
