import { formatShortDay } from '../../../data/days';
import { RUNAWAY_CAUTION } from '../../../engine/runaway';
import { DEFAULT_MODEL, modelInfo } from '../../../models/registry';
import { firstProjected, type Outlook } from '../use-outlook';

/** Why the projected figures cannot be taken as they stand. A slide shows these, though it has no room for notes. */
export function projectionCautions(outlook: Outlook): string[] {
  const { main, lines, dataset } = outlook;
  const first = firstProjected(outlook);
  const isOverdue = lines.some(({ request }) => request.changes?.some(({ day }) => day < first));
  return [
    isOverdue &&
      `A change whose date has passed is applied from ${formatShortDay(first, dataset.dated)}. If it did happen, the reports show it already, and it counts twice.`,
    main.runaway && RUNAWAY_CAUTION,
    main.fit.result?.cutOff?.reason,
  ].filter((caution) => typeof caution === 'string');
}

/** What a reader could otherwise misread in the chart of cases. */
export function casesNote(outlook: Outlook): string | undefined {
  const { scenario, request, known } = outlook.main;
  const [{ name }, { suppressed }] = [outlook.dataset.measure, known];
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
    ...projectionCautions(outlook),
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}
