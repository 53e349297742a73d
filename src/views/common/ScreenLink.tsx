import type { AnchorHTMLAttributes, ReactNode } from 'react';
import { linkOf } from '../../state/history';
import { replaceView, type Screen, useDragging, useView, type View } from '../../state/view';

interface Props extends AnchorHTMLAttributes<HTMLAnchorElement> {
  screen: Screen;
  /** Changes the view on the way. */
  from?(view: View): View;
}

/** A real link, so that it can be opened in a new tab, to another screen. */
export function ScreenLink({ screen, from, ...anchor }: Props): ReactNode {
  const target = (view: View): View => ({ ...(from?.(view) ?? view), screen });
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
