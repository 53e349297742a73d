import type { ReactNode } from 'react';
import { trendOf } from '../../engine/trend';
import './outlook.css';
import type { Outlook } from './use-outlook';
import { answerOf, placeName, spreadSentence, trendSentence } from './wording';

export function Answer({ outlook: { dataset, main, lookingBack } }: { outlook: Outlook }): ReactNode {
  const { fit, series, projection } = main;
  const projected = projection.fit !== fit ? ' The projection comes from another model.' : '';
  const result = answerOf(fit);
  const place = placeName(series.region);
  const frame = (heading: ReactNode, detail: string): ReactNode => (
    <div className="answer" data-status={fit.status} data-fitted={fit.result?.region}>
      <h1>{heading}</h1>
      <p className="lede">{detail}</p>
    </div>
  );
  if (fit.status === 'loading')
    return frame(`Working out the trend in ${place}…`, 'This takes about a second.');
  if (fit.status === 'unreliable') {
    return frame(
      `No reliable answer for ${place}.`,
      `The calculation did not settle, so its figures are held back.${projected}`,
    );
  }
  if (!result)
    return frame(
      `No estimate ${projected && 'of the trend '}for ${place}.`,
      projected || `The reported ${dataset.measure} are shown without one.`,
    );
  const [before, trend, after] = trendSentence(
    dataset.measure,
    series.region,
    result.growthProbability,
    lookingBack,
  );
  return frame(
    <>
      {before}
      <em data-trend={trendOf(result.growthProbability)}>{trend}</em>
      {after}
    </>,
    spreadSentence(result, dataset.measure, lookingBack),
  );
}
