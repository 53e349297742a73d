import { Fragment, type ReactNode, useState } from 'react';
import { formatCount } from '../../charts/format';
import { formatSuppressed, formatsOf } from '../../charts/measure-format';
import { knownAlone } from '../../data/as-of';
import type { Day } from '../../data/days';
import { LEVEL_NAMES } from '../../data/measures';
import { lastDay, totalsByWeek } from '../../data/series';
import { shortName } from '../../evaluation/groups';
import { RegionLink } from '../common/RegionLink';
import { endsEarlier, type Finding, lastFittedDay, type Row } from './rows';

const MOST_NAMED = 12;

interface Props {
  rows: readonly Row[];
  parent?: string;
  asOf?: Day;
}

/** The last week and the one before as reported, so that a change by a case or two is seen for what it is. */
function lastTwoWeeks({ series }: Row, asOf: Day | undefined, to?: Day): { total: number; end: Day }[] {
  const known = asOf === undefined ? series : knownAlone(series, asOf, asOf);
  const end = to ?? lastDay(known);
  return Array.from(totalsByWeek(known, end - 7, end), (total, i) => ({ total, end: end - 7 + 7 * i }));
}

function Change({
  label,
  rows,
  parent,
  asOf,
  isFitted,
}: Props & { label: string; isFitted: boolean }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const named = showsAll ? rows : rows.slice(0, MOST_NAMED);
  return (
    <div className="level-change">
      <dt>{label}</dt>
      <dd>
        {named.map((row, i) => {
          const { region, measure } = row.series;
          const weeks = lastTwoWeeks(row, asOf, isFitted ? row.finding?.to : undefined);
          const figures = weeks.map(
            ({ total, end }) =>
              formatSuppressed(row.series, total, end)?.toLowerCase() ??
              (Number.isFinite(total) && formatsOf(measure).exact(total)),
          );
          return (
            <Fragment key={region}>
              {i > 0 && '; '}
              <RegionLink region={region}>{shortName(region, parent)}</RegionLink>
              {figures.every(Boolean) && <small className="muted"> {figures.join('\u00a0→\u00a0')}</small>}
            </Fragment>
          );
        })}
        {named.length < rows.length && (
          <button type="button" className="button quiet small" onClick={() => setShowsAll(true)}>
            and {formatCount(rows.length - named.length)} more
          </button>
        )}
      </dd>
    </div>
  );
}

/** The model may have left it out, and so says nothing of it in the trend or the level. */
function endsHigh(row: Row, asOf?: Day): boolean {
  if (!row.finding?.concerns.some(({ code }) => code === 'jump' || code === 'backlog')) return false;
  const [before, last] = lastTwoWeeks(row, asOf);
  return last.total > 2 * before.total;
}

/** The levels went by another figure than was reported, so the reports could show the opposite. */
const hasOddWeek = ({ concerns }: Finding): boolean =>
  concerns.some(({ code }) => code === 'backlog' || code === 'dip');

export function Changes({ rows, ...shared }: Props): ReactNode {
  const latest = lastFittedDay(rows);
  // Where the last week was left out or is still to come, the change is an older one.
  const known = rows.flatMap((row) => {
    const { finding } = row;
    const { now, before } = finding?.level ?? {};
    return !finding ||
      now === undefined ||
      before === undefined ||
      endsEarlier(finding, latest) ||
      hasOddWeek(finding)
      ? []
      : [{ row, now, direction: Math.sign(now - before) }];
  });
  const high = rows.filter((row) => endsHigh(row, shared.asOf));
  if (known.length + high.length === 0) return null;
  const changes = [1, -1]
    .flatMap((direction) =>
      [...LEVEL_NAMES.keys()].reverse().map((level) => ({
        label: `${direction > 0 ? 'Up' : 'Down'} to ${LEVEL_NAMES[level]}`,
        rows: known
          .filter((each) => each.now === level && each.direction === direction)
          .map(({ row }) => row),
      })),
    )
    .filter((change) => change.rows.length > 0);
  return (
    <section className="section stack">
      <h2>What changed since the week before</h2>
      {known.length > 0 && changes.length === 0 && <p className="muted">No place moved to another level.</p>}
      <dl>
        {changes.map((change) => (
          <Change key={change.label} {...change} {...shared} isFitted />
        ))}
        {high.length > 0 && <Change label="A jump, or a backlog" rows={high} {...shared} isFitted={false} />}
      </dl>
      {changes.length > 0 && (
        <p className="small muted">
          The figures are as reported. Levels also allow for holidays and late reports.
        </p>
      )}
    </section>
  );
}
