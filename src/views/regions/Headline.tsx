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
  return { rising, falling, all: rising + falling + tally.unclear };
}

export function tallySentence(tally: Tally): string {
  const { rising, falling } = sides(tally);
  return `Growing or likely growing in ${formatCount(rising)}, declining or likely declining in ${formatCount(falling)}, and unclear in ${formatCount(tally.unclear)}.`;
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
  const noun = all === 1 ? group.level : group.noun;
  const are = day !== undefined && isCurrent(request.dataset, day) ? 'are' : 'were';
  const where = group.parent ? ` in ${group.parent}` : '';
  const [[count, direction], [otherCount, otherDirection]] = [
    [rising, 'rising'] as const,
    [falling, 'falling'] as const,
  ].sort(([a], [b]) => b - a);
  const finding =
    count === 0
      ? `No clear trend in ${measure.name} in ${formatCount(all)} ${noun}${where}`
      : `${capitalise(measure.name)} ${are} probably ${direction} in ${count === all && all > 1 ? 'all' : `${formatCount(count)} of`} ${formatCount(all)} ${noun}${where}`;
  return (
    <div className="regions-headline">
      <h1>{finished && all > 0 ? finding : `${capitalise(measure.name)} by ${group.level}${where}`}</h1>
      <p className="lede">
        {finished &&
          otherCount > 0 &&
          `They ${are} probably ${otherDirection} in ${formatCount(otherCount)}. `}
        From the “{modelInfo(request.model).name}” model, with reports to{' '}
        {day === undefined ? 'the end of each series' : formatDay(day, dated)}.
        {finished && unreliable > 0 && ` It found no reliable answer for ${formatCount(unreliable)}.`}
      </p>
      {finished && <Concerns concerns={widespreadConcerns(rows, group.noun)} />}
    </div>
  );
}
