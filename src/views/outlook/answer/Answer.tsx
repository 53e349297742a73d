import type { ReactNode } from 'react';
import { capitalise, formatCount } from '../../../charts/format';
import { formatDay, formatShortDay } from '../../../data/days';
import { hasSeasons } from '../../../data/seasonal';
import { diseaseOf } from '../../../state/requests';
import { Concerns } from '../../common/status/Concerns';
import '../outlook.css';
import type { Outlook } from '../use-outlook';
import { hasBeenRising, mayBePeaking } from './growth';
import { lastWeekOf } from './last-week';
import {
  answerOf,
  importedShareOf,
  levelSentence,
  placeName,
  silenceSentence,
  spreadSentence,
  trendSentence,
} from './wording';

export function Answer({ outlook }: { outlook: Outlook }): ReactNode {
  const { dataset, main, past } = outlook;
  const { fit, series } = main;
  const result = answerOf(fit);
  const place = placeName(series.region);
  const frame = (heading: ReactNode, detail: string): ReactNode => (
    <div
      className="answer"
      data-status={fit.status}
      data-fitted={fit.result?.region}
      data-as-of={fit.result?.asOf}
    >
      <h1>{heading}</h1>
      <p className="lede">{detail}</p>
      <Concerns concerns={outlook.main.fit.result?.concerns} />
    </div>
  );
  if (fit.status === 'loading')
    return frame(`Working out the trend in ${place}…`, 'This takes about a second.');
  if (fit.result?.daysWithoutCases) {
    const [{ name, kind }, have] = [dataset.measure, past ? 'had' : 'have'];
    const disease = diseaseOf(main.request);
    const state =
      kind === 'count'
        ? `No ${name} ${have} been reported in ${place}`
        : `${capitalise(name)} in ${place} ${have} been at zero`;
    return frame(
      `${state} for ${fit.result.daysWithoutCases} days.`,
      silenceSentence(fit.result, hasSeasons(disease, dataset.dated, outlook.asOf), past, disease),
    );
  }
  if (fit.result?.concerns.some(({ code }) => code === 'stopped')) {
    return frame(
      `Reports of ${dataset.measure.name} in ${place} ${outlook.lookingBack ? 'seemed' : 'seem'} to have stopped.`,
      `The figures below rest on those up to ${formatDay(fit.result.to, dataset.dated)}.`,
    );
  }
  if (fit.status === 'unreliable') {
    return frame(
      `No reliable answer for ${place}.`,
      `The calculation did not settle, so its figures are held back.`,
    );
  }
  if (!result)
    return frame(`No estimate for ${place}.`, `The reported ${dataset.measure.name} are shown without one.`);
  if (result.jumpedTo) {
    return frame(
      `Reported ${dataset.measure.name} in ${place} jumped to ${formatCount(result.jumpedTo.count)} in the week to ${formatShortDay(result.jumpedTo.day, dataset.dated)}.`,
      `It ${past ? 'was' : 'is'} too soon to tell whether that ${past ? 'would' : 'will'} last.`,
    );
  }
  const isOld = result.concerns.some(({ code }) => code === 'stale');
  const { total, before: weekBefore } = lastWeekOf(main);
  // A what-if's fall, or one from a report that is odd or came in a batch, is no sign of a peak.
  const isPeaking = !main.request.changes && total > weekBefore && mayBePeaking(result, total);
  const mayPause = result.trend === 'unclear' && total > weekBefore && hasBeenRising(main.known, result.to);
  const [before, trend, after] = trendSentence(dataset.measure.name, series.region, result.trend, past);
  return frame(
    <>
      {before}
      <em data-trend={result.trend}>{trend}</em>
      {isOld ? ` up to ${formatShortDay(result.to, dataset.dated)}.` : after}
    </>,
    (isPeaking ? `The rise ${past ? 'may have been' : 'may be'} near its peak. ` : '') +
      (mayPause
        ? `The reports ${past ? 'had' : 'have'} risen for three weeks, but that ${past ? 'might' : 'may'} not go on. `
        : '') +
      levelSentence(result, past) +
      spreadSentence(result, dataset.measure, past, importedShareOf(main.known, result.to)),
  );
}
