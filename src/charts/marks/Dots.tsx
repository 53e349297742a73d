import type { ReactNode } from 'react';
import { useFrame, type Values } from '../axes/frame';

interface Props {
  xs: Values;
  ys: Values;
  colour: string;
  radius?: number;
  opacity?: number;
}

/** One path draws them all. */
export function Dots({ xs, ys, colour, radius = 2.5, opacity }: Props): ReactNode {
  const { x, y, left, right, top, bottom } = useFrame();
  const circle = `a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
  let d = '';
  for (let i = 0; i < xs.length; i++) {
    const [px, py] = [x(xs[i]), y(ys[i])];
    const inside = px >= left - 1 && px <= right + 1 && py >= top - 1 && py <= bottom + 1;
    if (inside) d += `M${(px - radius).toFixed(1)},${py.toFixed(1)}${circle}`;
  }
  return <path className="chart-dots" d={d} fill={colour} fillOpacity={opacity} />;
}
