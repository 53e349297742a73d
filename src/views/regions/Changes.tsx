import { Fragment, type ReactNode, useState } from 'react';
import { formatCount, plural } from '../../charts/format';
import { formatSuppressed, formatsOf } from '../../charts/measure-format';
import { knownAlone } from '../../data/as-of';
import type { Day } from '../../data/days';
import { lastDay, totalsByWeek } from '../../data/series';
import { shortName } from '../../evaluation/groups';
import { RegionLink } from '../common/RegionLink';
import type { Row } from './rows';
import { levelChanges } from './wording';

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
  if (!row.finding?.isSpike) return false;
  const [before, last] = lastTwoWeeks(row, asOf);
  return last.total > 2 * before.total;
}

export function Changes({ rows, ...shared }: Props): ReactNode {
  const { changes, compared, open } = levelChanges(rows);
  const high = rows.filter((row) => endsHigh(row, shared.asOf));
  if (compared + open + high.length === 0) return null;
  return (
    <section className="section stack">
      <h2>What changed since the week before</h2>
      {changes.length === 0 && compared > 0 && (
        <p className="muted">No place {open > 0 && 'clearly '}moved to another level.</p>
      )}
      <dl>
        {changes.map((change) => (
          <Change key={change.label} {...change} {...shared} isFitted />
        ))}
        {high.length > 0 && <Change label="A jump, or a backlog" rows={high} {...shared} isFitted={false} />}
      </dl>
      {open > 0 && (
        <p className="small muted">
          In {plural(open, 'place')}, the last weeks are too much in doubt to tell.
        </p>
      )}
      {changes.length > 0 && (
        <p className="small muted">
          The figures are as reported. Levels also allow for holidays and late reports.
        </p>
      )}
    </section>
  );
}
