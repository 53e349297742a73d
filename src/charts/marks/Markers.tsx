import type { ReactNode } from 'react';
import type { Day } from '../../data/days';
import { textWidth, useFrame } from '../axes/frame';
import { labelFlips, Rule } from './Rule';

export interface Marker {
  day: Day;
  label: string;
}

const ROWS = 5;

/** Labelled dates. Each label takes the highest row that is free; over a Shade, the first row is the shade's. */
export function Markers({
  markers,
  shadedFrom,
}: {
  markers: readonly Marker[];
  shadedFrom?: Day;
}): ReactNode {
  const frame = useFrame();
  const taken: { row: number; from: number; to: number }[] =
    shadedFrom === undefined ? [] : [{ row: 0, from: frame.x(shadedFrom), to: frame.right }];
  return [...markers.entries()].map(([i, { day, label }]) => {
    const x = frame.x(day);
    if (x < frame.left || x > frame.right) return null;
    const room = textWidth(label) + 8;
    const [from, to] = labelFlips(frame, x, label) ? [x - room, x] : [x, x + room];
    let row = 0;
    while (taken.some((other) => other.row === row && other.from < to && other.to > from)) row++;
    taken.push({ row, from, to });
    return row < ROWS ? (
      <Rule key={i} x={day} label={label} row={row} dashed />
    ) : (
      <Rule key={i} x={day} dashed />
    );
  });
}
