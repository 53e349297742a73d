import type { ReactNode } from 'react';
import { capitalise } from '../../charts/format';
import { trendColour } from '../../charts/palette';
import type { Trend } from '../../engine/trend';

export function TrendBadge({ trend }: { trend: Trend }): ReactNode {
  return (
    <span className="trend-badge">
      <i className="swatch" style={{ background: trendColour(trend) }} />
      {capitalise(trend)}
    </span>
  );
}
