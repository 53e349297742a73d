import { groups } from 'd3-array';
import type { ReactNode } from 'react';
import { formatCount } from '../../../charts/format';
import { Disclosure } from '../controls/Disclosure';

interface Props {
  items: readonly { region: string; reason: string }[];
}

/** What a batch left out, by reason.  */
export function LeftOutList({ items }: Props): ReactNode {
  if (items.length === 0) return null;
  return (
    <Disclosure summary={`${formatCount(items.length)} left out, and why`}>
      <dl className="stack small">
        {groups(items, ({ reason }) => reason).map(([reason, members]) => (
          <div key={reason}>
            <dt>
              <strong>{reason}</strong>
            </dt>
            <dd className="muted">{members.map(({ region }) => region).join(' · ')}</dd>
          </div>
        ))}
      </dl>
    </Disclosure>
  );
}
