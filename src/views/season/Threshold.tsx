import type { ReactNode } from 'react';
import { describeValues } from '../../charts/measure-format';
import { setThreshold } from '../../state/threshold';
import { NumberField } from '../common/controls/NumberField';
import { answerOf, periodName } from '../outlook/answer/wording';
import type { Outlook } from '../outlook/use-outlook';
import { crossingWords } from './crossing-words';

export function crossingSentence({ dataset, main, past, threshold }: Outlook): string | undefined {
  const result = main.fit.stale ? undefined : answerOf(main.fit);
  if (!threshold || !result) return undefined;
  return crossingWords(result, threshold, {
    dated: dataset.dated,
    past,
    isScenario: Boolean(main.request.changes),
  });
}

export default function Threshold({ outlook }: { outlook: Outlook }): ReactNode {
  const { dataset, main, threshold } = outlook;
  // Fractions are shown as percentages everywhere.
  const shown = dataset.measure.unit === 'fraction' ? 100 : 1;
  return (
    <div className="prose stack">
      <NumberField
        label={`Threshold: ${describeValues(main.series, periodName(main.series))}${dataset.measure.kind === 'share' ? ', in %' : ''}`}
        help={main.series.step === 1 ? 'It is held against the average of seven days.' : undefined}
        min={0}
        value={threshold && Number((threshold * shown).toPrecision(10))}
        onChange={(value) => setThreshold(main.series, value && Number((value / shown).toPrecision(10)))}
      />
      <p role="status">{crossingSentence(outlook)}</p>
    </div>
  );
}
