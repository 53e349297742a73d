import type { ReactNode } from 'react';
import type { Concern } from '../../../observation/findings';
import { Icon } from '../../common/Icon';
import type { Outlook } from '../use-outlook';

/** Those of the main line. An outbreak without cases says so in its headline. */
export function concernsOf({ main }: Outlook): Concern[] {
  return (main.fit.result?.concerns ?? []).filter(({ code }) => code !== 'no-recent-cases');
}

/** What is wrong with the latest reports, beside the answer that rests on them. */
export function Concerns({ outlook }: { outlook: Outlook }): ReactNode {
  const concerns = concernsOf(outlook);
  if (concerns.length === 0) return null;
  return (
    <ul className="concerns" aria-label="Concerns about the latest reports">
      {concerns.map(({ code, message }) => (
        <li key={code} data-code={code}>
          <Icon name="warning" />
          {message}
        </li>
      ))}
    </ul>
  );
}
