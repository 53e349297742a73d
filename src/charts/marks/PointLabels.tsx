import type { ReactNode } from 'react';
import { shorten, textWidth, useFrame } from '../axes/frame';

const LINE = 13;
const OFFSET = 7;

/** Names points on their right or left. A label that would cover an earlier one is left out. */
export function PointLabels({
  points,
}: {
  points: readonly { x: number; y: number; label: string }[];
}): ReactNode {
  const { x, y, left, right } = useFrame();
  const placed: { label: string; start: number; end: number; y: number; flipped: boolean }[] = [];
  for (const point of points) {
    const label = shorten(point.label, (right - left) / 2.2);
    const width = textWidth(label);
    const sides = [false, true].map((flipped) => {
      const start = x(point.x) + (flipped ? -OFFSET - width : OFFSET);
      return { label, start, end: start + width, y: y(point.y), flipped };
    });
    const free = sides.find(
      (box) =>
        box.start >= left &&
        box.end <= right &&
        !placed.some(
          (other) => Math.abs(other.y - box.y) < LINE && other.start < box.end && box.start < other.end,
        ),
    );
    if (free) placed.push(free);
  }
  return placed.map(({ label, start, end, y, flipped }) => (
    <text
      key={`${start},${y}`}
      className="chart-note"
      x={flipped ? end : start}
      y={y}
      dy="0.34em"
      textAnchor={flipped ? 'end' : 'start'}
    >
      {label}
    </text>
  ));
}
