import { groups } from 'd3-array';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../../charts/format';

interface Props {
  items: readonly { region: string; reason: string }[];
}

/** What a batch left out, by reason. The names are laid out only once it is opened. */
export function LeftOutList({ items }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  if (items.length === 0) return null;
  return (
    <details className="left-out" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{formatCount(items.length)} left out, and why</summary>
      {open && (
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
      )}
    </details>
  );
}
