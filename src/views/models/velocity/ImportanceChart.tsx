import type { ReactNode } from 'react';
import { IntervalList } from '../../../charts/distributions/IntervalList';
import { capitalise, formatCount, formatRatio, plural } from '../../../charts/format';
import { seriesColour } from '../../../charts/palette';
import type { ForestDetails } from '../../../models/velocity/details';
import type { Shown } from './shown';

/** With less, the forest does little better than predicting the average. */
const WEAK_R_SQUARED = 0.2;

export function ImportanceChart({
  forest,
  measure,
  source,
  busy,
}: Shown & { forest: ForestDetails }): ReactNode {
  const { rSquared, importance, trees, rows } = forest;
  if (rSquared === undefined)
    return <p className="muted">Deaths have not varied, so the forest has nothing to learn from.</p>;
  const bars = importance.map(({ name, lag, value }) => ({
    label: lag ? `${plural(lag, 'day')} earlier` : name,
    value,
    colour: seriesColour(lag ? 3 : 1),
  }));
  const [best] = importance;
  const finding = best.lag ? `${capitalise(measure)} ${bars[0].label} say` : `“${best.name}” says`;
  const title =
    rSquared < WEAK_R_SQUARED
      ? `Recent ${measure} say little about deaths here`
      : `${finding} most about deaths`;
  const traits = importance.some(({ lag }) => !lag) ? ', and traits of the region' : '';
  return (
    <IntervalList
      {...{ source, busy, title }}
      name="importance"
      subtitle={`Importance to the forest of ${measure} on earlier days${traits}`}
      summary={`${title}. The most important are ${bars
        .slice(0, 3)
        .map(({ label }) => label)
        .join(', ')}.`}
      note={`Out-of-bag R² is ${formatRatio(rSquared)}, from ${trees} trees on ${formatCount(rows)} daily reports. It flatters a forecast, since neighbouring days are alike.`}
      rows={bars}
      valueLabel="Added error when shuffled"
      bars
    />
  );
}
