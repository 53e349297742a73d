import type { AnchorHTMLAttributes, ReactNode } from 'react';
import { linkTo } from '../../state/history';
import { type Screen, setView, useDragging, useView } from '../../state/view';

/** A real link, so that it can be opened in a new tab, to another screen of the same view. */
export function ScreenLink({
  screen,
  ...anchor
}: { screen: Screen } & AnchorHTMLAttributes<HTMLAnchorElement>): ReactNode {
  const dragging = useDragging();
  const href = useView(() => (dragging ? location.href : linkTo({ screen })));
  return (
    <a
      {...anchor}
      href={href}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        setView({ screen });
      }}
    />
  );
}
