import type { ReactNode } from 'react';
import { formatsOf } from '../../charts/measure-format';
import type { Fit } from '../../state/use-fits';
import { answerOf, periodName } from '../outlook/answer/wording';
import type { Outlook } from '../outlook/use-outlook';
import { crossingSentence } from '../season/Threshold';
import { peakCaution, peakHeadline, peakSizeSentence } from '../season/wording';

/** The peak and the user's threshold, where there is something to say of them. `fit` is that of the season. */
export function BriefingFindings({ outlook, fit }: { outlook: Outlook; fit: Fit }): ReactNode {
  const { dataset, main, past, threshold } = outlook;
  const formats = formatsOf(dataset.measure);
  const result = answerOf(fit);
  const season = result?.season;
  const crossing = crossingSentence(outlook);
  const per = dataset.measure.kind === 'count' ? ` a ${periodName(main.series)}` : '';
  return (
    <>
      {result && typeof season === 'object' && !season.undated && (
        <p>
          <strong>{peakHeadline(season, result, past)}.</strong> {peakSizeSentence(season, formats, past)}{' '}
          {peakCaution(season, result, main.series.start)}
          {main.request.changes && ' The what-if is not included.'}
        </p>
      )}
      {threshold && crossing && (
        <p>
          <strong>Threshold: {formats.exact(threshold) + per}.</strong> {crossing}
        </p>
      )}
    </>
  );
}
