import type { ReactNode } from 'react';
import { capitalise } from '../../charts/format';
import { formatSuppressed, formatsOf } from '../../charts/measure-format';
import { levelColour, seriesColour } from '../../charts/palette';
import { Spark } from '../../charts/Spark';
import { knownAsOf } from '../../data/as-of';
import { type Day, formatShortDay, weekEnding } from '../../data/days';
import { LEVEL_NAMES } from '../../data/measures';
import { lastDay, totalsByWeek } from '../../data/series';
import { withLikelyCounts } from '../../data/suppressed';
import type { FitResult } from '../../engine/result';
import { shownTrend } from '../../engine/trend';
import { DEFAULT_MODEL } from '../../models/registry';
import { linkOf } from '../../state/history';
import { useFit } from '../../state/use-fits';
import { useView } from '../../state/view';
import { DEFAULT_VIEW, readingOf } from '../../state/view-shape';
import { intervalOf } from '../../stats/interval';
import { isFillingIn, withExpectedEnd } from '../common/expected-end';
import { levelName, levelProviso } from '../common/level-name';
import { TrendBadge } from '../common/TrendBadge';
import { isCurrent } from '../common/tense';
import { answerOf } from '../outlook/answer/wording';
import { peakHeadline } from '../season/wording';
import { type Card, isOwn } from './cards';
import { datingOf, lackingIn, newsOf } from './lead';

const WEEKS = { back: 12, ahead: 4 };

interface Props {
  card: Card;
  /** Whether it is the dataset's main measure, which links do not name. */
  isMain: boolean;
  embedded?: boolean;
}

function LevelMeter({ levels }: FitResult): ReactNode {
  const known = typeof levels === 'object' ? levels : undefined;
  const [words, proviso] = [levelName(known), levelProviso(known)];
  const now = known?.now;
  if (now === undefined || !words)
    return (
      <span className="muted small">{typeof levels === 'string' ? levels : 'No level for this week.'}</span>
    );
  return (
    <span className="level-meter">
      <span aria-hidden="true">
        {LEVEL_NAMES.map((name, level) => (
          <i key={name} style={level <= now ? { background: levelColour(Math.max(2, now)) } : undefined} />
        ))}
      </span>
      <strong>{capitalise(words)}</strong>
      {proviso && <small className="muted">{proviso}</small>}
    </span>
  );
}

function Findings({ card, result, end }: { card: Card; result: FitResult; end: Day }): ReactNode {
  const { dataset, series } = card;
  const { exact, estimate } = formatsOf(dataset.measure);
  const { to, season, concerns, totals, lastWeek } = result;
  const known = knownAsOf(series, end, useView.getState().asOf ?? Infinity);
  const values = [...totalsByWeek(withLikelyCounts(known), to - 7 * (WEEKS.back - 1), to)];
  const [latest] = totalsByWeek(known, to, to);
  const weeksAhead = totals.map(intervalOf);
  const ahead = weeksAhead[WEEKS.ahead - 1];
  const past = end < lastDay(series) || !isCurrent(dataset, to);
  const [news, dating, lacking] = [newsOf(result), datingOf(result, end), lackingIn(card, result)];
  const week = (day: Day): string => `Week to ${formatShortDay(day, true)}`;
  return (
    <>
      <p className="row place-status">
        {dating && <strong className="place-dating">{dating}</strong>}
        {news ? (
          <strong>{news}</strong>
        ) : (
          <>
            <LevelMeter {...result} />
            <TrendBadge trend={shownTrend(result)} />
          </>
        )}
      </p>
      <svg viewBox="0 0 120 56" aria-hidden="true">
        <Spark
          values={withExpectedEnd(values, lastWeek)}
          stepsAhead={WEEKS.ahead}
          ahead={weeksAhead.map(({ q10, median, q90 }) => ({ q025: q10, median, q975: q90 }))}
          colour={seriesColour(0)}
          width={120}
          height={56}
        />
      </svg>
      <dl>
        <dt>{week(to)}</dt>
        <dd>
          {formatSuppressed(series, latest, to) ?? exact(latest)}
          {isFillingIn(latest, lastWeek) && <small> so far</small>}
        </dd>
        <dt>{past ? week(end + 7 * WEEKS.ahead) : 'In four weeks'}</dt>
        <dd>
          {[ahead.q10, ahead.q90]
            .map((value) => estimate(dataset.measure.unit === '%' ? Number(value.toFixed(2)) : value))
            .join('–')}
        </dd>
      </dl>
      <p className="place-peak">
        {typeof season === 'object' ? peakHeadline(season, result, past) : 'No date for the peak'}.
        {typeof season === 'object' && season.endsBeforeWave && ' Another usually follows within months.'}
      </p>
      {concerns.map(({ code, message }) => (
        <p key={code} className="small muted place-peak">
          {message} {code === 'incomplete' && lacking}
        </p>
      ))}
    </>
  );
}

export function PlaceCard({ card, isMain, embedded }: Props): ReactNode {
  const { title, dataset, series, isWider } = card;
  const view = useView();
  const { asOf, seed } = view;
  // What was chosen on Outlook is for the measure that was open there.
  const isOnView = view.measure === undefined ? isMain : view.measure === dataset.measure.name;
  const reading = isOnView ? readingOf(view) : undefined;
  const end =
    series.step === 7 && asOf !== undefined ? asOf - ((asOf - series.start) % 7) : (asOf ?? Infinity);
  const last = Math.min(end, lastDay(series));
  const windows = Array.from({ length: WEEKS.ahead }, (_, k) => weekEnding(last + 7 * (k + 1)));
  const fit = useFit({
    dataset,
    region: series.region,
    model: DEFAULT_MODEL,
    seed,
    asOf,
    reading,
    horizon: 0,
    windows,
    brief: true,
    season: true,
  });
  const result = answerOf(fit);
  const outlook = {
    ...(isOnView && isOwn(dataset)
      ? {
          ...view,
          screen: DEFAULT_VIEW.screen,
          models: [],
          from: undefined,
          population: isWider ? undefined : view.population,
        }
      : { ...DEFAULT_VIEW, ...reading }),
    source: dataset.id,
    measure: isMain ? undefined : dataset.measure.name,
    regions: [series.region],
    asOf,
    seed,
  };
  return (
    <li
      className="card place-card"
      data-status={fit.status}
      aria-busy={fit.status === 'loading' || fit.status === 'sampling'}
    >
      <div className="row place-head">
        <h2>
          {title} {isWider && <small>in all of {series.region}</small>}
        </h2>
        <a
          href={linkOf(outlook)}
          aria-label={`Outlook for ${title}`}
          {...(embedded && { target: '_blank', rel: 'noreferrer' })}
        >
          Outlook
        </a>
      </div>
      {result ? (
        <Findings card={card} result={result} end={last} />
      ) : (
        <p className="muted place-peak">
          {fit.status === 'loading' ? 'Working it out…' : (fit.message ?? 'There is no reliable answer.')}
        </p>
      )}
    </li>
  );
}
