import type { AnchorHTMLAttributes, ReactNode } from 'react';
import { linkOf } from '../../state/history';
import { replaceView, type Screen, useDragging, useView, type View } from '../../state/view';
import { DEFAULT_VIEW } from '../../state/view-shape';

interface Props extends AnchorHTMLAttributes<HTMLAnchorElement> {
  screen: Screen;
  /** Other data and regions, which start from the default view. */
  elsewhere?: Partial<View>;
}

/** A real link, so that it can be opened in a new tab, to another screen. */
export function ScreenLink({ screen, elsewhere, ...anchor }: Props): ReactNode {
  const target = (view: View): View => ({
    ...(elsewhere ? { ...DEFAULT_VIEW, ...elsewhere } : view),
    screen,
  });
  const dragging = useDragging();
  const href = useView((view) => (dragging ? location.href : linkOf(target(view))));
  return (
    <a
      {...anchor}
      href={href}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        replaceView(target(useView.getState()));
      }}
    />
  );
}
