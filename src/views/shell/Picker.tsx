import type { ReactNode } from 'react';
import { Popover } from '../common/controls/Popover';
import { Icon } from '../common/Icon';

interface Props {
  label: string;
  value: string;
  children(close: () => void): ReactNode;
}

export function Picker({ label, value, children }: Props): ReactNode {
  const face = (
    <>
      <span className="picker-label">{label}</span> <span className="picker-value">{value}</span>
      <Icon name="chevron" />
    </>
  );
  return (
    <Popover label={face} className="picker">
      {children}
    </Popover>
  );
}
