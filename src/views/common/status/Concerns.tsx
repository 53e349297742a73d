import type { ReactNode } from 'react';
import type { Concern } from '../../../observation/findings';
import { Icon } from '../Icon';
import './concerns.css';

/** That there are no cases is the answer itself. */
export function castsDoubt({ code }: Concern): boolean {
  return code !== 'no-recent-cases';
}

/** What is wrong with the latest reports, beside the answer that rests on them. */
export function Concerns({ concerns: all = [] }: { concerns?: readonly Concern[] }): ReactNode {
  const concerns = all.filter(castsDoubt);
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
