import { area } from 'd3-shape';
import type { ReactNode } from 'react';
import { useFrame, type Values } from '../axes/frame';

interface Props {
  xs: Values;
  low: Values;
  high: Values;
  colour: string;
  opacity?: number;
}

export function Area({ xs, low, high, colour, opacity = 0.16 }: Props): ReactNode {
  const { x, y, clip } = useFrame();
  const path = area<number>(
    (value) => x(value),
    (_, i) => y(low[i]),
    (_, i) => y(high[i]),
  )
    .defined((_, i) => !Number.isNaN(low[i]) && !Number.isNaN(high[i]))
    .digits(1);
  const d = path(Array.from(xs)) ?? undefined;
  return <path className="chart-band" d={d} clipPath={clip} fill={colour} fillOpacity={opacity} />;
}
