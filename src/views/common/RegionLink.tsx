import type { ReactNode } from 'react';
import { linkTo } from '../../state/history';
import { showRegion } from '../../state/view';

interface Props {
  region: string;
  className?: string;
  /** The region's name by default. */
  children?: ReactNode;
}

/** A link to a region's outlook. */
export function RegionLink({ region, className, children = region }: Props): ReactNode {
  return (
    <a
      className={className}
      href={linkTo({ screen: 'outlook', regions: [region], population: undefined })}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        showRegion(region);
        scrollTo(0, 0);
      }}
    >
      {children}
    </a>
  );
}
