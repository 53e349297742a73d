import type { ReactNode } from 'react';
import { Spark } from '../../charts/Spark';
import type { Day } from '../../data/days';
import { formatDay } from '../../data/days';
import type { RegionGroup } from '../../evaluation/groups';
import { RegionLink } from '../common/RegionLink';
import { TrendBadge } from '../common/TrendBadge';
import { answerOf, type Row, sparkOf, sparkWeeks } from './rows';
import { openGroup } from './use-listing';
import { excuseOf, readoutOf, sparkColour } from './wording';

interface Props {
  row: Row;
  asOf?: Day;
  dated: boolean;
  inside?: RegionGroup;
}

/** The region chosen on the map, with the ways on from it. */
export function RegionCard({ row, asOf, dated, inside }: Props): ReactNode {
  const { region } = row.series;
  const answer = answerOf(row);
  return (
    <section className="region-card card" aria-label="Chosen region">
      <div>
        <h3>{region}</h3>
        {answer ? <TrendBadge trend={answer.shown} /> : <p className="small muted">{excuseOf(row)}</p>}
        {answer?.concerns.map(({ code, message }) => (
          <p key={code} className="small muted">
            {message}
          </p>
        ))}
      </div>
      <div>
        <svg viewBox="0 0 240 84" aria-hidden="true">
          <Spark {...sparkOf(row, asOf)} colour={sparkColour(row)} width={240} height={84} />
        </svg>
        {answer && (
          <p className="small muted">
            {sparkWeeks(row.series)} weeks to {formatDay(answer.to, dated)}, and the next
          </p>
        )}
      </div>
      {answer && (
        <dl>
          {readoutOf(row)
            .rows.slice(1)
            .map(({ label, value, detail }) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>
                  <strong>{value}</strong> <small className="muted">{detail}</small>
                </dd>
              </div>
            ))}
        </dl>
      )}
      <div className="row no-print">
        <RegionLink region={region} className="button primary">
          Open outlook
        </RegionLink>
        {inside && (
          <button type="button" className="button" onClick={() => openGroup(inside)}>
            See its {inside.noun}
          </button>
        )}
      </div>
    </section>
  );
}
