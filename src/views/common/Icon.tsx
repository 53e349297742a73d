import type { ReactNode } from 'react';

const RING = 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18';
const PATHS = {
  check: 'M4.5 12.5l5 5l10-11',
  chevron: 'M6 9.5l6 6l6-6',
  close: 'M6 6l12 12M18 6L6 18',
  download: 'M12 4v11M7.5 11l4.5 4.5l4.5-4.5M4.5 19.5h15',
  info: `${RING}M12 11v5.5M12 7.6v.1`,
  link: 'M10 14a4 4 0 0 0 5.7 0l3.3-3.3a4 4 0 0 0-5.7-5.7l-1 1M14 10a4 4 0 0 0-5.7 0L5 13.3a4 4 0 0 0 5.7 5.7l1-1',
  next: 'M9.5 6l6 6l-6 6',
  pin: 'M8 3.5h8M9.5 3.5v6L6.5 14h11l-3-4.5v-6M12 14v7',
  plus: 'M12 5v14M5 12h14',
  present: 'M3.5 4.5h17v11.5h-17zM12 16v4M8 20h8',
  previous: 'M14.5 6l-6 6l6 6',
  refresh: 'M19.5 12a7.5 7.5 0 1 1-2.4-5.5L19.5 9M19.5 4v5h-5',
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M15.5 15.5L20 20',
  undo: 'M8.5 5L4 9.5L8.5 14M4 9.5h10.5a5 5 0 0 1 0 10H11',
  warning: 'M12 4L2.5 20h19zM12 10v4.5M12 17.2v.1',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
