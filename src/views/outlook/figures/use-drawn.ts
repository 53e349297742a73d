import { useState } from 'react';
import { useDragging } from '../../../state/view';
import type { Outlook } from '../use-outlook';

function drawsTheSame(a: Outlook, b: Outlook): boolean {
  const marks = ({ view, lines }: Outlook): unknown[] => [
    ...Object.values({ ...view, settings: undefined, changes: undefined }),
    ...lines.flatMap(({ label, fit }) => [label, fit.status, fit.result]),
  ];
  const [before, after] = [marks(a), marks(b)];
  return before.length === after.length && before.every((mark, i) => mark === after[i]);
}

/** While an assumption is dragged, this changes only with a new result, so the charts need not redraw on every move. */
export function useDrawn(outlook: Outlook): Outlook {
  const dragging = useDragging();
  const [drawn, setDrawn] = useState(outlook);
  if (drawn === outlook || (dragging && drawsTheSame(drawn, outlook))) return drawn;
  setDrawn(outlook);
  return outlook;
}
