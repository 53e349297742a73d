import { useEffect, useMemo, useState } from 'react';
import type { FanLayer } from '../../charts/layers';
import { Refusal } from '../../models/contract';
import { info } from '../../models/renewal/info';
import type { slidingWindowOf } from '../../models/renewal/sliding-window';
import { resolveSettings } from '../../models/settings';
import { diseaseOf } from '../../state/requests';
import type { Outlook } from './use-outlook';

/** A fit that answers sooner than this needs no stand-in, and the page need not download one. */
const PATIENCE_MS = 150;

/** The closed-form estimate of Re, to show until the renewal model has its first draws. */
export function useQuickRe({ dataset, main: { fit, request, known } }: Outlook): FanLayer | undefined {
  const waiting = fit.status === 'loading' && request.model === info.id;
  const [estimator, setEstimator] = useState<typeof slidingWindowOf>();
  useEffect(() => {
    if (!waiting) return;
    const load = (): Promise<void> =>
      import('../../models/renewal/sliding-window').then(
        (module) => setEstimator(() => module.slidingWindowOf),
        () => undefined,
      );
    const timer = setTimeout(load, PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [waiting]);

  return useMemo(() => {
    if (!waiting || !estimator) return undefined;
    try {
      const context = { disease: diseaseOf(request), dated: dataset.dated };
      const days = estimator(
        known,
        resolveSettings(info.settings, request.settings ?? {}, context),
        request.from,
      );
      const [median, q025, q975] = (['median', 'q025', 'q975'] as const).map((name) =>
        days.map((day) => day[name]),
      );
      const band = { start: days[0]?.day ?? 0, step: 1, median, q025, q975 };
      return { kind: 'fan', label: 'Quick estimate', band, faded: true };
    } catch (error) {
      // The fit itself is about to give the same reason.
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }, [waiting, estimator, request, known, dataset]);
}
