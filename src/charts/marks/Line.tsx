import type { ReactNode } from 'react';
import { useFrame, type Values } from '../axes/frame';
import { linePath } from './paths';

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
  const path = linePath(
    xs.length,
    (i) => x(xs[i]),
    (i) => y(ys[i]),
  );
  return (
    <path
      className={className}
      d={path || undefined}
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
