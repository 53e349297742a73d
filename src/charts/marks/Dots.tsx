import type { ReactNode } from 'react';
import { useFrame, type Values } from '../frame';

interface Props {
  xs: Values;
  ys: Values;
  colour: string;
  radius?: number;
  opacity?: number;
}

/** Each dot is the round cap of a line of no length, so that one path draws them all. */
export function Dots({ xs, ys, colour, radius = 2.5, opacity }: Props): ReactNode {
  const { x, y, left, right, top, bottom } = useFrame();
  let d = '';
  for (let i = 0; i < xs.length; i++) {
    const [px, py] = [x(xs[i]), y(ys[i])];
    const inside = px >= left - 1 && px <= right + 1 && py >= top - 1 && py <= bottom + 1;
    if (inside) d += `M${px.toFixed(1)},${py.toFixed(1)}h0`;
  }
  return (
    <path
      className="chart-dots"
      d={d}
      stroke={colour}
      strokeWidth={2 * radius}
      strokeOpacity={opacity}
      strokeLinecap="round"
    />
  );
}
