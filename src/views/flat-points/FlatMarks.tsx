import type { ReactNode } from 'react';
import { textWidth, useFrame } from '../../charts/axes/frame';
import type { FlatPoint } from '../../models/flat-points';
import { shareName } from './wording';

const ROW = 17;

/** Each flat time point on the curve, with a line down to its 95% range in the free corner below. */
export function FlatMarks({ points, colour }: { points: readonly FlatPoint[]; colour: string }): ReactNode {
  const { x, y, right, bottom, clip } = useFrame();
  return points.map(({ share, day, total }, i) => {
    const [low, middle, high] = [x(day.q025), x(day.median), x(day.q975)];
    // Later points lie lower, so that no line down crosses the label of an earlier one.
    const level = bottom - 10 - ROW * (points.length - 1 - i);
    const name = shareName(share);
    return (
      <g key={share} className="flat-point">
        <g stroke={colour} fill={colour} clipPath={clip}>
          <line x1={middle} x2={middle} y1={y(total)} y2={level} strokeDasharray="2 3" />
          <line
            x1={low}
            x2={high}
            y1={level}
            y2={level}
            strokeWidth={5}
            strokeOpacity={0.4}
            strokeLinecap="round"
          />
          <circle cx={middle} cy={level} r={2.5} />
          <circle cx={middle} cy={y(total)} r={4} stroke="var(--paper)" />
        </g>
        <text
          className="chart-note"
          x={Math.max(textWidth(name), Math.min(low, right) - 7)}
          y={level}
          dy="0.34em"
          textAnchor="end"
        >
          {name}
        </text>
      </g>
    );
  });
}
