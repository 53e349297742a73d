import { greatest, least } from 'd3-array';
import { formatPeople } from '../../../charts/format';
import type { FitResult, Interval } from '../../../engine/result';

export interface Opinion {
  name: string;
  result: Pick<FitResult, 'trend' | 'nextWeek' | 'ahead'>;
}

function conflictOnDirection(opinions: readonly Opinion[], measure: string): string | undefined {
  const trend = ({ result }: Opinion): string => result.trend;
  const up = opinions.find((opinion) => trend(opinion).endsWith('growing'));
  const down = opinions.find((opinion) => trend(opinion).endsWith('declining'));
  return up && down && `“${up.name}” finds ${measure} ${trend(up)}, but “${down.name}” ${trend(down)}.`;
}

/** A sentence for each point on which models conflict: the direction, or totals whose 80% ranges do not meet. */
export function disagreements(opinions: readonly Opinion[], measure: string): string[] {
  const apart = (span: string, totalOf: (opinion: Opinion) => Interval | undefined): string | undefined => {
    const totals = opinions.flatMap((opinion) => {
      const total = totalOf(opinion);
      return total ? [{ name: opinion.name, ...total }] : [];
    });
    const [low, high] = [least(totals, ({ q90 }) => q90), greatest(totals, ({ q10 }) => q10)];
    if (!low || !high || low.q90 >= high.q10) return undefined;
    return `For ${span}, “${high.name}” expects about ${formatPeople(high.median)} ${measure} and “${low.name}” about ${formatPeople(low.median)}; their 80% ranges do not meet.`;
  };
  const size =
    apart('the week ahead', ({ result }) => result.nextWeek) ??
    apart('the whole projection', ({ result }) => result.ahead?.total);
  return [conflictOnDirection(opinions, measure), size].filter((sentence) => sentence !== undefined);
}
