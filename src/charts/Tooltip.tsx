import type { ReactNode } from 'react';

export interface Readout {
  title: string;
  rows: readonly { label: string; value: string; detail?: string; colour?: string }[];
}

interface Props {
  /** The point described, in pixels within a positioned parent of the given width. */
  x: number;
  y: number;
  width: number;
  content: Readout;
}

const WIDTH = 208;
const GAP = 14;

export function readoutText({ title, rows }: Readout): string {
  return [
    title,
    ...rows.map(({ label, value, detail }) => `${label} ${value}${detail ? `, ${detail}` : ''}`),
  ].join('. ');
}

export function Tooltip({ x, y, width, content }: Props): ReactNode {
  const left = Math.max(0, Math.min(width - WIDTH, x > width / 2 ? x - GAP - WIDTH : x + GAP));
  return (
    <div className="chart-tooltip" style={{ left, top: y, width: WIDTH }} aria-hidden="true">
      <strong>{content.title}</strong>
      {content.rows.map(({ label, value, detail, colour }) => (
        <div key={label}>
          <span>
            {colour && <i className="swatch" style={{ background: colour }} />}
            {label}
          </span>
          <b>{value}</b>
          {detail && <small>{detail}</small>}
        </div>
      ))}
    </div>
  );
}
