import { memo, type ReactNode } from 'react';
import { formatCount, formatRange } from '../../charts/format';
import { Spark } from '../../charts/Spark';
import { type Day, formatShortDay } from '../../data/days';
import { type RegionGroup, shortName } from '../../evaluation/groups';
import type { Concern } from '../../observation/findings';
import { Icon } from '../common/Icon';
import { RegionLink } from '../common/RegionLink';
import { castsDoubt } from '../common/status/Concerns';
import { TrendBadge } from '../common/TrendBadge';
import { endsEarlier, type Row, sparkOf } from './rows';
import { openGroup } from './use-listing';
import { type Quantity, sparkColour } from './wording';

export interface RowContext {
  quantities: readonly Quantity[];
  parent?: string;
  asOf?: Day;
  /** The last day that the table is of. */
  end: Day;
  dated: boolean;
  inside: Map<string, RegionGroup>;
  onPoint(region: string | undefined): void;
}

interface Props {
  row: Row;
  index: number;
  selected: boolean;
  context: RowContext;
}

/** A holiday is the same for all, and stands under the headline. */
const setsApart = (concern: Concern): boolean => castsDoubt(concern) && !concern.code.endsWith('holiday-dip');

export const RegionRow = memo(function RegionRow({ row, index, selected, context }: Props): ReactNode {
  const { quantities, parent, asOf, end, dated, onPoint } = context;
  const { series, finding } = row;
  const isSound = finding?.reliable && !finding.concerns.some(setsApart);
  const inside = context.inside.get(series.region);
  return (
    <tr
      aria-rowindex={index + 2}
      aria-current={selected || undefined}
      className={finding?.reliable ? undefined : 'muted'}
      onPointerEnter={() => onPoint(series.region)}
      onPointerLeave={() => onPoint(undefined)}
      onFocus={() => onPoint(series.region)}
      onBlur={() => onPoint(undefined)}
    >
      <th scope="row">
        <RegionLink region={series.region} className="regions-name">
          {shortName(series.region, parent)}
        </RegionLink>
        {finding && endsEarlier(finding, end) && <small>Only to {formatShortDay(finding.to, dated)}</small>}
      </th>
      <td>{finding?.reliable ? <TrendBadge trend={finding.shown} /> : '–'}</td>
      {quantities.map(({ sort, formatFor, of }) => {
        const format = formatFor(series.measure);
        const range = finding && of(finding);
        return (
          <td key={sort} className="number">
            {range ? format(range.median) : '–'}
            {range && <small>{formatRange(range.q025, range.q975, format)}</small>}
          </td>
        );
      })}
      <td className="regions-spark">
        <svg width={112} height={30} aria-hidden="true">
          <Spark {...sparkOf(row, asOf)} colour={sparkColour(row)} width={112} height={30} />
        </svg>
      </td>
      <td>
        {finding ? (
          <span
            className="regions-fit"
            data-reliable={isSound}
            title={finding.concerns.map(({ message }) => message).join(' ') || undefined}
          >
            {!isSound && <Icon name="warning" />}
            {isSound ? 'Settled' : finding.reliable ? 'See the reports' : 'Did not settle'}
          </span>
        ) : (
          'Waiting'
        )}
      </td>
      {context.inside.size > 0 && (
        <td className="regions-inside">
          {inside && (
            <button type="button" className="button quiet small" onClick={() => openGroup(inside)}>
              {formatCount(inside.regions.length)} {inside.regions.length > 1 ? inside.noun : inside.level}
              <span className="visually-hidden"> of {series.region}</span>
              <Icon name="next" />
            </button>
          )}
        </td>
      )}
    </tr>
  );
});
