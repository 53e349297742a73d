import type { ReactNode } from 'react';
import { Scatter } from '../../charts/distributions/Scatter';
import { formatPercent, formatRange, plural } from '../../charts/format';
import { type GrowthCall, reliabilityOf, scoreGrowth } from '../../evaluation/growth';

/** The reliability diagram of a model's chance of growth, with its Brier score. */
export function GrowthRecord({
  calls,
  name,
  source,
}: {
  calls: GrowthCall[];
  name: string;
  source: string;
}): ReactNode {
  if (calls.length === 0) return null;
  const { brier, firm, firmWrong } = scoreGrowth(calls);
  const title =
    firm > 0
      ? `It was firm in ${formatPercent(firm)} of weeks, and then wrong in ${formatPercent(firmWrong)}`
      : 'It never gave a firm trend';
  return (
    <Scatter
      name="growth-reliability"
      title={title}
      subtitle={`The chance of growth that “${name}” gave, against how often growth came, over ${plural(calls.length, 'week')}`}
      summary={`${title}.`}
      note={`The Brier score is ${brier.toFixed(3)}: 0 is perfect, and always saying 50% scores 0.25. Growth came if the week after the last reported one exceeded the week before it.`}
      source={source}
      points={reliabilityOf(calls).map(({ from, to, count, stated, observed }) => ({
        x: stated,
        y: observed,
        label: `${formatRange(from, to, formatPercent)}: ${plural(count, 'week')}`,
      }))}
      xLabel="Chance given"
      yLabel="Growth came"
      xDomain={[0, 1]}
      yDomain={[0, 1]}
      formatX={formatPercent}
      formatY={formatPercent}
      diagonal
    />
  );
}
