import { max } from 'd3-array';
import type { ReactNode } from 'react';
import { capitalise, formatCount } from '../../charts/format';
import type { Day } from '../../data/days';
import { formatDay } from '../../data/days';
import type { FitRequest } from '../../engine/request';
import type { RegionGroup } from '../../evaluation/groups';
import { modelInfo } from '../../models/registry';
import { Concerns } from '../common/status/Concerns';
import { isCurrent } from '../common/tense';
import type { Row } from './rows';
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
  // Reports come out days or weeks after the last day that they cover.
  const reportsTo = max(rows, ({ finding }) => finding?.to) ?? day;
  const noun = all === 1 ? group.level : group.noun;
  const are = day !== undefined && isCurrent(request.dataset, day) ? 'are' : 'were';
  const where = group.parent ? ` in ${group.parent}` : '';
  const among = (count: number): string =>
    `${count === all && all > 1 ? 'all' : `${formatCount(count)} of`} ${formatCount(all)} ${noun}${where}`;
  const directions = [[rising, 'rising'] as const, [falling, 'falling'] as const]
    .filter(([count]) => count > 0)
    .sort(([a], [b]) => b - a);
  const quiet = tally['none lately'];
  const leading = quiet > all / 2 ? undefined : directions.shift();
  const finding = leading
    ? `${capitalise(measure.name)} ${are} probably ${leading[1]} in ${among(leading[0])}`
    : quiet > all / 2
      ? `There ${are} no recent ${measure.name} in ${among(quiet)}`
      : `No clear trend in ${measure.name} in ${formatCount(all - quiet)} ${noun}${where}`;
  const others = directions
    .map(([count, direction]) => `${direction} in ${formatCount(count)}`)
    .join(' and ');
  return (
    <div className="regions-headline">
      <h1>{finished && all > 0 ? finding : `${capitalise(measure.name)} by ${group.level}${where}`}</h1>
      <p className="lede">
        {finished && others && `They ${are} probably ${others}. `}
        From the “{modelInfo(request.model).name}” model, with reports to{' '}
        {day === undefined ? 'the end of each series' : formatDay(reportsTo ?? day, dated)}.
        {finished && unreliable > 0 && ` It found no reliable answer for ${formatCount(unreliable)}.`}
      </p>
      {finished && <Concerns concerns={widespreadConcerns(rows, group.noun)} />}
    </div>
  );
}
