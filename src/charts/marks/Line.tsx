import { line } from 'd3-shape';
import type { ReactNode } from 'react';
import { useFrame, type Values } from '../axes/frame';

interface Props {
  xs: Values;
  ys: Values;
  colour: string;
  dashed?: boolean;
  width?: number;
  opacity?: number;
  className?: string;
}

export function Line({ xs, ys, colour, dashed, width = 2, opacity, className }: Props): ReactNode {
  const { x, y, clip } = useFrame();
  const path = line<number>(
    (value) => x(value),
    (_, i) => y(ys[i]),
  )
    .defined((_, i) => !Number.isNaN(ys[i]))
    .digits(1);
  return (
    <path
      className={className}
      d={path(Array.from(xs)) ?? undefined}
      clipPath={clip}
      fill="none"
      stroke={colour}
      strokeWidth={width}
      strokeOpacity={opacity}
      strokeDasharray={dashed ? '5 4' : undefined}
      strokeLinejoin="round"
      strokeLinecap={dashed ? 'butt' : 'round'}
    />
  );
}
