import type { ReactNode } from 'react';
import { useFrame, type Values } from '../axes/frame';
import { INK } from '../palette';

interface Props {
  /** The bars' centres. */
  xs: Values;
  ys: Values;
  /** A bar's width with its gap, in the units of x. */
  span: number;
  colour: string;
  opacity?: number;
  outlined?: boolean;
}

export const OUTLINE = { fill: 'none', stroke: INK, strokeOpacity: 0.5 };

/** One path for all bars: a thousand elements would make every redraw slow. */
export function Bars({ xs, ys, span, colour, opacity, outlined }: Props): ReactNode {
  const { x, y, bottom, clip } = useFrame();
  const room = x(xs[0] + span / 2) - x(xs[0] - span / 2);
  const width = room < 2.5 ? room : room - Math.min(2, room * 0.22);
  const base = Math.min(bottom, y(0)).toFixed(1);
  const across = `h${width.toFixed(2)}V${base}Z`;
  let d = '';
  for (let i = 0; i < xs.length; i++) {
    if (!ys[i]) continue;
    d += `M${Math.round(100 * (x(xs[i]) - width / 2)) / 100},${base}V${Math.round(10 * y(ys[i])) / 10}${across}`;
  }
  return (
    <path
      className="chart-bars"
      d={d}
      clipPath={clip}
      fill={colour}
      fillOpacity={opacity}
      {...(outlined && OUTLINE)}
    />
  );
}
