import type { ReactNode } from 'react';
import { capitalise, formatCount } from '../../charts/format';
import type { Day } from '../../data/days';
import { formatDay } from '../../data/days';
import type { FitRequest } from '../../engine/request';
import { type RegionGroup, shortName } from '../../evaluation/groups';
import { modelInfo } from '../../models/registry';
import { Concerns } from '../common/status/Concerns';
import { isCurrent } from '../common/tense';
import { affectedAmong, answerOf, lastFittedDay, type Row } from './rows';
import { type Tally, widespreadConcerns } from './wording';

function sides(tally: Tally): { rising: number; falling: number; all: number } {
  const rising = tally.growing + tally['likely growing'];
  const falling = tally.declining + tally['likely declining'];
  return { rising, falling, all: rising + falling + tally.unclear + tally['none lately'] };
}

export function tallySentence(tally: Tally): string {
  const { rising, falling } = sides(tally);
  const none = tally['none lately'] > 0 ? ` None lately in ${formatCount(tally['none lately'])}.` : '';
  return `Growing or likely growing in ${formatCount(rising)}, declining or likely declining in ${formatCount(falling)}, and unclear in ${formatCount(tally.unclear)}.${none}`;
}

interface Props {
  request: FitRequest;
  group: RegionGroup;
  tally: Tally;
  rows: readonly Row[];
  finished: boolean;
  /** Absent if the regions' data end at different times. */
  day?: Day;
}

export function Headline({ request, group, tally, rows, finished, day }: Props): ReactNode {
  const { measure, dated } = request.dataset;
  const { rising, falling, all } = sides(tally);
  const unreliable = rows.filter(({ finding }) => finding?.reliable === false).length;
  const behind = rows.filter((row) => answerOf(row)?.isBehind).length;
  // Reports come out days or weeks after the last day that they cover.
  const reportsTo = lastFittedDay(rows);
  const noun = all === 1 ? group.level : group.noun;
  const are = day !== undefined && isCurrent(request.dataset, day) ? 'are' : 'were';
  const where = group.parent ? ` in ${group.parent}` : '';
  const among = (count: number, whole = all): string =>
    `${count === whole && whole > 1 ? 'all' : `${formatCount(count)} of`} ${formatCount(whole)} ${noun}${where}`;
  const directions = [[rising, 'rising'] as const, [falling, 'falling'] as const]
    .filter(([count]) => count > 0)
    .sort(([a], [b]) => b - a);
  const quiet = tally['none lately'];
  // Where most places are quiet, the news is the others. A first report gives no trend, and counts among them.
  const affected = finished && quiet > all / 2 ? affectedAmong(rows, day) : undefined;
  // A rise in a few places is news, and a fall in a few is not.
  const isSlight = rising === 0 && falling < all / 10;
  const leading = affected || isSlight ? undefined : directions.shift();
  const finding = (): string => {
    const name = capitalise(measure.name);
    if (leading) return `${name} ${are} probably ${leading[1]} in ${among(leading[0])}`;
    if (!affected)
      return `No clear trend in ${measure.name} in ${formatCount(tally.unclear)} ${noun}${where}`;
    if (affected.length === 0)
      return `There ${are} no recent ${measure.name} in ${among(rows.length, rows.length)}`;
    return `${name} ${are === 'are' ? 'have' : 'had'} lately been reported in ${among(affected.length, rows.length)}`;
  };
  const most = measure.kind === 'count' ? affected?.[0] : undefined;
  const others = directions
    .map(([count, direction]) => `${direction} in ${formatCount(count)}`)
    .join(' and ');
  return (
    <div className="regions-headline">
      <h1>{finished && all > 0 ? finding() : `${capitalise(measure.name)} by ${group.level}${where}`}</h1>
      <p className="lede">
        {most &&
          `${shortName(most.region, group.parent)} had the most, with ${formatCount(most.total)} in two weeks. `}
        {finished && others && `${most ? capitalise(measure.name) : 'They'} ${are} probably ${others}. `}
        From the “{modelInfo(request.model).name}” model
        {(reportsTo !== undefined || !finished) &&
          `, with reports to ${day === undefined ? 'the end of each series' : formatDay(reportsTo ?? day, dated)}`}
        .{finished && unreliable > 0 && ` It found no reliable answer for ${formatCount(unreliable)}.`}
        {finished &&
          behind > 0 &&
          ` Not counted: ${formatCount(behind)} whose usable reports end two weeks or more earlier.`}
      </p>
      {finished && <Concerns concerns={widespreadConcerns(rows, group.noun)} />}
    </div>
  );
}
