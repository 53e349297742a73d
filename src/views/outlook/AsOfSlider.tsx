import type { ReactNode } from 'react';
import { capitalise } from '../../charts/format';
import type { Day } from '../../data/days';
import { formatDay } from '../../data/days';
import { dayAt, firstCaseIn, lastDay } from '../../data/series';
import { setView, useView } from '../../state/view';
import { FitSlider } from '../common/controls/FitSlider';
import { Icon } from '../common/Icon';
import type { Outlook } from './use-outlook';

export function AsOfSlider({ outlook: { dataset, main } }: { outlook: Outlook }): ReactNode {
  const { series } = main;
  const end = lastDay(series);
  // From the view, since the outlook that is drawn waits for the answer.
  const asOf = useView((view) => Math.min(view.asOf ?? end, end));
  const lookingBack = asOf < end;
  const firstCase = dayAt(series, Math.max(0, firstCaseIn(series)));
  const firstVersion = series.revisions?.published[0] ?? Infinity;
  const hasEarlierCounts = series.revisions?.predated ?? !series.revisions;
  const earliest = Math.max(firstCase + 7, hasEarlierCounts ? firstCase : firstVersion);
  const first = end - Math.floor((end - earliest) / series.step) * series.step;
  if (first >= end) return null;
  const moveTo = (day: Day): void => setView({ asOf: day >= end ? undefined : Math.max(first, day) });
  return (
    <div className="as-of no-print">
      <FitSlider
        label="As of"
        value={asOf}
        min={first}
        max={end}
        step={series.step}
        format={(day) => capitalise(formatDay(day, dataset.dated))}
        help={
          lookingBack
            ? `The model sees only ${asOf >= firstVersion ? 'what was known that day' : 'the counts up to that day, with any later revisions'}. The dots show what happened after.`
            : 'Drag back to see what the model would have said then, and what happened after.'
        }
        onChange={moveTo}
      />
      <div className="as-of-steps">
        <button
          type="button"
          className="button small"
          aria-label="A week earlier"
          onClick={() => moveTo(asOf - 7)}
        >
          <Icon name="previous" />
        </button>
        <button
          type="button"
          className="button small"
          aria-label="A week later"
          aria-disabled={!lookingBack}
          onClick={() => moveTo(asOf + 7)}
        >
          <Icon name="next" />
        </button>
        <button
          type="button"
          className="button small"
          aria-disabled={!lookingBack}
          onClick={() => moveTo(end)}
        >
          Latest
        </button>
      </div>
    </div>
  );
}
