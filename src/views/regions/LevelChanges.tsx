import { max } from 'd3-array';
import { Fragment, type ReactNode } from 'react';
import { formatCount } from '../../charts/format';
import { LEVEL_NAMES } from '../../data/measures';
import { shortName } from '../../evaluation/groups';
import { RegionLink } from '../common/RegionLink';
import type { Row } from './rows';

const MOST_NAMED = 12;

export function LevelChanges({ rows, parent }: { rows: readonly Row[]; parent?: string }): ReactNode {
  const latest = max(rows, ({ finding }) => finding?.to) ?? 0;
  // Where the last week was left out or is still to come, the change is an older one.
  const known = rows.flatMap(({ series, finding: { to = 0, level: { now, before } = {} } = {} }) =>
    now === undefined || before === undefined || to <= latest - 7
      ? []
      : [{ region: series.region, now, direction: Math.sign(now - before) }],
  );
  if (known.length === 0) return null;
  const changes = [1, -1]
    .flatMap((direction) =>
      [...LEVEL_NAMES.keys()].reverse().map((level) => ({
        label: `${direction > 0 ? 'Up' : 'Down'} to ${LEVEL_NAMES[level]}`,
        regions: known
          .filter((each) => each.now === level && each.direction === direction)
          .map(({ region }) => region),
      })),
    )
    .filter(({ regions }) => regions.length > 0);
  return (
    <section className="section stack">
      <h2>What changed since the week before</h2>
      {changes.length === 0 && <p className="muted">No place moved to another level.</p>}
      <dl>
        {changes.map(({ label, regions }) => (
          <div key={label} className="level-change">
            <dt>{label}</dt>
            <dd>
              {regions.slice(0, MOST_NAMED).map((region, i) => (
                <Fragment key={region}>
                  {i > 0 && '; '}
                  <RegionLink region={region}>{shortName(region, parent)}</RegionLink>
                </Fragment>
              ))}
              {regions.length > MOST_NAMED && ` and ${formatCount(regions.length - MOST_NAMED)} more`}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
