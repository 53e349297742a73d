import type { ReactNode } from 'react';
import { formatCount } from '../../charts/format';
import { trendColour } from '../../charts/palette';
import { SHOWN_TRENDS, type ShownTrend } from '../../engine/trend';
import { TrendBadge } from '../common/TrendBadge';
import type { Tally } from './wording';

interface Props {
  tally: Tally;
  /** Regions still to come, which leave their share of the bar empty. */
  waiting: number;
  chosen?: ShownTrend;
  onChoose(trend: ShownTrend | undefined): void;
}

/** How many regions are in each class. Pressing one filters the screen by it. */
export function TrendTally({ tally, waiting, chosen, onChoose }: Props): ReactNode {
  return (
    <fieldset className="tally" aria-label="Show only one trend">
      <div className="tally-bar" aria-hidden="true">
        {SHOWN_TRENDS.filter((trend) => tally[trend] > 0).map((trend) => (
          <i
            key={trend}
            style={{
              flexGrow: tally[trend],
              background: trendColour(trend),
              opacity: chosen && chosen !== trend ? 0.25 : 1,
            }}
          />
        ))}
        {waiting > 0 && <i style={{ flexGrow: waiting }} />}
      </div>
      {SHOWN_TRENDS.filter((trend) => trend !== 'none lately' || tally[trend] > 0).map((trend) => (
        <button
          key={trend}
          type="button"
          aria-pressed={trend === chosen}
          onClick={() => onChoose(trend === chosen ? undefined : trend)}
        >
          <b>{formatCount(tally[trend])}</b> <TrendBadge trend={trend} />
        </button>
      ))}
    </fieldset>
  );
}
