import type { ReactNode } from 'react';
import { useFrame, type Values } from '../axes/frame';
import { areaPath } from './paths';

interface Props {
  xs: Values;
  low: Values;
  high: Values;
  colour: string;
  opacity?: number;
}

export function Area({ xs, low, high, colour, opacity = 0.16 }: Props): ReactNode {
  const { x, y, clip } = useFrame();
  const path = areaPath(
    xs.length,
    (i) => x(xs[i]),
    (i) => y(low[i]),
    (i) => y(high[i]),
  );
  return (
    <path className="chart-band" d={path || undefined} clipPath={clip} fill={colour} fillOpacity={opacity} />
  );
}
