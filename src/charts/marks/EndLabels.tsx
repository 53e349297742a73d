import type { ReactNode } from 'react';
import { textWidth, useFrame } from '../axes/frame';

const MOST_ROOM = 165;
const LINE_HEIGHT = 15;

interface Props {
  labels: readonly { label: string; value: number; colour: string }[];
}

/** The right margin that the labels need. Undefined where they are too long: cut short, two of them could read alike. */
export function endLabelRoom(labels: readonly string[]): number | undefined {
  const room = 14 + Math.max(0, ...labels.map(textWidth));
  return room <= MOST_ROOM ? room : undefined;
}

/** Names each line at its right end, nudging labels apart where they would collide. */
export function EndLabels({ labels }: Props): ReactNode {
  const { y, right, top, bottom } = useFrame();
  const placed = labels
    .map((item) => ({ ...item, at: Math.max(top, Math.min(bottom - 4, y(item.value) || bottom)) }))
    .sort((a, b) => a.at - b.at);
  for (let i = 1; i < placed.length; i++)
    placed[i].at = Math.max(placed[i].at, placed[i - 1].at + LINE_HEIGHT);
  for (let i = placed.length - 1; i >= 0; i--) {
    placed[i].at = Math.min(placed[i].at, (placed[i + 1]?.at ?? bottom + LINE_HEIGHT - 4) - LINE_HEIGHT);
  }
  return placed.map(({ label, colour, at }) => (
    <text key={label} className="chart-end-label" x={right + 7} y={at} dy="0.34em" fill={colour}>
      {label}
    </text>
  ));
}
