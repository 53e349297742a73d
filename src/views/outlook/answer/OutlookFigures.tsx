import type { ReactNode } from 'react';
import { capitalise, type Format, formatPeople, formatPercent } from '../../../charts/format';
import { formatSuppressed, formatsOf } from '../../../charts/measure-format';
import { formatShortDay } from '../../../data/days';
import type { Interval } from '../../../engine/result';
import type { LevellingOff } from '../../../models/flat-points';
import { modelInfo } from '../../../models/registry';
import { type KeyFigure, KeyFigures } from '../../common/KeyFigures';
import { hiddenOf } from '../hidden';
import type { Outlook } from '../use-outlook';
import { comparesWeeks } from './growth';
import { lastWeekOf } from './last-week';
import { answerOf, formatChance, isAveraged, rangeOf } from './wording';

const PENDING = { value: '–', detail: '\u00a0' };

export function estimateFigure(
  label: string,
  interval: Interval | undefined,
  format: Format = formatPeople,
): KeyFigure {
  if (!interval) return { label, ...PENDING };
  return { label, value: format(interval.median), detail: `95% range ${rangeOf(interval, format)}` };
}

function lastWeek({ main, dataset }: Outlook): KeyFigure {
  const { end, total: week, before } = lastWeekOf(main);
  const { exact, estimate } = formatsOf(dataset.measure);
  const label = `${isAveraged(main.series) ? 'Average, week' : 'Week'} to ${formatShortDay(end, dataset.dated)}`;
  const eventual = main.fit.stale ? undefined : main.fit.result?.lastWeek;
  const suppressed = formatSuppressed(main.series, week, end);
  // Against a complete week, a week that is still filling in would always look like a fall.
  if (eventual && Math.abs(eventual.median - week) > 0.03 * week)
    return {
      label: `${label}, expected`,
      value: estimate(eventual.median),
      detail: `${rangeOf(eventual, estimate)}; ${suppressed?.toLowerCase() ?? `${exact(week)} reported`} so far`,
    };
  if (suppressed) return { label, value: suppressed, detail: 'Small counts are suppressed' };
  if (!(week >= 0)) return { label, value: '–', detail: 'Reports are incomplete' };
  const change = week / before - 1;
  const comparison =
    Math.abs(change) < 0.005
      ? 'level with'
      : `${change > 0 ? 'up' : 'down'} ${formatPercent(Math.abs(change))} on`;
  const detail = before > 0 ? `Reported, ${comparison} the week before` : 'Reported';
  return { label, value: exact(week), detail };
}

function levelsOff({ main, dataset }: Outlook): KeyFigure[] {
  const result = answerOf(main.fit);
  if (!result || !modelInfo(result.model).levelsOff) return [];
  const label = 'Levels off around';
  if (result.status === 'sampling') return [{ label, ...PENDING }];
  const { levelsOff: day, doubt } = (result.details ?? {}) as LevellingOff;
  const format = (value: number): string => formatShortDay(value, dataset.dated);
  if (!day) return [{ label, value: doubt?.label ?? 'Not known', detail: doubt?.brief }];
  return [{ label, value: capitalise(format(day.median)), detail: `95% range ${rangeOf(day, format)}` }];
}

function chanceFigure({ main: { fit, request }, dataset }: Outlook): KeyFigure {
  const result = answerOf(fit);
  const label = result?.daysWithoutCases ? 'Chance of any that week' : 'Chance of growth';
  if (!result) return { label, ...PENDING };
  const { name, published } = modelInfo(result.model);
  const week = (days: number): string => `week to ${formatShortDay(result.to + days, dataset.dated)}`;
  const detail =
    published && !result.corrected
      ? 'As published, which is too sure'
      : comparesWeeks(request, result)
        ? `${capitalise(week(7))} against ${week(-7)}${request.changes ? ', in the baseline' : ''}`
        : `Going by “${name}”`;
  return {
    label,
    value: capitalise(formatChance(result.growthProbability)),
    detail: detail + (result.corrected ? ', corrected' : ''),
  };
}

export function OutlookFigures({ outlook }: { outlook: Outlook }): ReactNode {
  const { main, past, asOf, dataset } = outlook;
  const result = answerOf(main.fit);
  const hidden = hiddenOf(result);
  // The projection starts after the last report, which may be a while before the as-of date or today.
  const to = main.fit.stale ? asOf : (main.fit.result?.to ?? asOf);
  const next = `${isAveraged(main.series) ? 'Average, week' : 'Week'} to ${formatShortDay(to + 7, dataset.dated)}, ${main.request.changes ? 'in this scenario' : 'projected'}`;
  const isCutOff = result?.cutOff !== undefined && result.cutOff.day < to + 7;
  const { exact, estimate } = formatsOf(dataset.measure);
  const jump = result?.jumpedTo;
  const items = [
    lastWeek(outlook),
    // A projection of that very week would contradict the headline.
    jump && jump.day > to
      ? {
          label: `Week to ${formatShortDay(jump.day, dataset.dated)}`,
          value: exact(jump.count),
          detail: 'Reported, and in doubt',
        }
      : estimateFigure(next, isCutOff ? undefined : result?.nextWeek, estimate),
    ...(hidden ? [estimateFigure(`${hidden.short} ${past ? 'then' : 'now'}`, hidden.now)] : []),
    ...levelsOff(outlook),
  ];
  if (items.length < 3) items.push(chanceFigure(outlook));
  return (
    <div className="outlook-figures" data-provisional={main.provisional}>
      <KeyFigures items={items} />
    </div>
  );
}
