import type { ReactNode } from 'react';
import { Icon } from '../Icon';

const ICONS = { info: 'info', warn: 'warning', bad: 'warning', good: 'check' } as const;

interface Props {
  tone?: keyof typeof ICONS;
  onDismiss?(): void;
  children: ReactNode;
}

export function Notice({ tone = 'info', onDismiss, children }: Props): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={ICONS[tone]} />
      <div>{children}</div>
      {onDismiss && (
        <button type="button" className="button quiet small" aria-label="Dismiss" onClick={onDismiss}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}
