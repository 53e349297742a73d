import type { ComponentProps, ReactNode } from 'react';
import { endDrag, startDrag } from '../../../state/view';
import { Slider } from './Slider';

/** A slider that refits: with previews while it is held, and in full when it is let go. */
export function FitSlider({
  onChange,
  ...slider
}: Omit<ComponentProps<typeof Slider>, 'onCommit'>): ReactNode {
  const move = (value: number): void => {
    startDrag();
    onChange(value);
  };
  return <Slider {...slider} onChange={move} onCommit={endDrag} />;
}
