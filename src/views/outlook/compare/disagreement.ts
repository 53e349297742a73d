import { greatest, least } from 'd3-array';
import { formatPeople } from '../../../charts/format';
import type { FitResult, Interval } from '../../../engine/result';
import { modelInfo } from '../../../models/registry';
import type { OutlookLine } from '../use-outlook';

export interface Opinion {
  name: string;
  result: Pick<FitResult, 'trend' | 'nextWeek' | 'ahead'>;
}

/** The models' reliable answers. None where only some apply the what-if, as a scenario is meant to differ from a forecast. */
export function opinionsOf(lines: readonly OutlookLine[]): Opinion[] {
  const models = lines.filter(({ varies }) => varies === 'nothing' || varies === 'model');
  const scenarios = models.filter(({ request }) => request.changes?.some(({ factor }) => factor !== 1));
  if (scenarios.length > 0 && scenarios.length < models.length) return [];
  return models.flatMap(({ request, fit: { status, result } }) =>
    status === 'reliable' && result ? [{ name: modelInfo(request.model).name, result }] : [],
  );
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
