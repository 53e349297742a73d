import { useState } from 'react';
import { useDragging } from '../../../state/view';
import type { Outlook } from '../use-outlook';

function answersOf({ lines }: Outlook): unknown[] {
  return lines.flatMap(({ fit }) => fit.result ?? fit.message ?? []);
}

/** While a slider is dragged, this changes only with a new answer, so the charts need not redraw on every move. */
export function useDrawn(outlook: Outlook): Outlook {
  const dragging = useDragging();
  const [drawn, setDrawn] = useState(outlook);
  const shown = answersOf(drawn);
  if (drawn === outlook || (dragging && answersOf(outlook).every((answer) => shown.includes(answer))))
    return drawn;
  setDrawn(outlook);
  return outlook;
}
