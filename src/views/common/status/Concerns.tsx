import type { ReactNode } from 'react';
import type { Concern } from '../../../observation/findings';
import { Icon } from '../Icon';
import './concerns.css';

/** What is wrong with the latest reports, beside the answer that rests on them. */
export function Concerns({ concerns: all = [] }: { concerns?: readonly Concern[] }): ReactNode {
  // That there are no cases is the answer itself.
  const concerns = all.filter(({ code }) => code !== 'no-recent-cases');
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
