import type { ReactNode } from 'react';
import { capitalise } from '../../charts/format';
import { trendColour } from '../../charts/palette';
import type { ShownTrend } from '../../engine/trend';

export function TrendBadge({ trend }: { trend: ShownTrend }): ReactNode {
  return (
    <span className="trend-badge">
      <i className="swatch" style={{ background: trendColour(trend) }} />
      {capitalise(trend)}
    </span>
  );
}
