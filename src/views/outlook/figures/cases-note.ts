import { RUNAWAY_CAUTION, runawayDay } from '../../../engine/runaway';
import { DEFAULT_MODEL, modelInfo } from '../../../models/registry';
import type { Outlook } from '../use-outlook';

/** What a reader could otherwise misread in the chart of cases. */
export function casesNote({ main: { scenario, request, known, fit }, dataset }: Outlook): string | undefined {
  const [{ name }, { suppressed }] = [dataset.measure, known];
  const notes = [
    suppressed
      ? `Counts of ${suppressed.least} to ${suppressed.most} are suppressed. The line estimates them, and so do the bars of a total.`
      : known.values.includes(0) &&
        !known.values.some((count) => count > 0) &&
        `No ${name} had been reported here.`,
    scenario &&
      `These are scenarios from “${modelInfo(request.model).name}”, not forecasts: each shows what would follow if its assumptions held.`,
    scenario &&
      request.model === DEFAULT_MODEL &&
      'They start from the forecast, and assume that its own slowing would have happened anyway.',
    fit.result && runawayDay(fit.result, known, request.changes) && RUNAWAY_CAUTION,
    fit.result?.cutOff?.reason,
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}
