import type { ReactNode } from 'react';

export interface KeyFigure {
  label: string;
  value: ReactNode;
  /** Its range, as a rule. */
  detail?: ReactNode;
}

export function KeyFigures({ items }: { items: readonly KeyFigure[] }): ReactNode {
  return (
    <dl className="key-figures">
      {items.map(({ label, value, detail }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className="key-value">{value}</dd>
          {detail && <dd className="key-detail">{detail}</dd>}
        </div>
      ))}
    </dl>
  );
}
