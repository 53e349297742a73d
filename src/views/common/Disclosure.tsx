import { type ReactNode, useState } from 'react';

interface Props {
  summary: string;
  /** Tells screen readers which of several like-named disclosures this is. */
  about?: string;
  className?: string;
  /** Mounted only while open. */
  children: ReactNode;
}

export function Disclosure({ summary, about, className, children }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className={className} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {summary}
        {about && <span className="visually-hidden"> {about}</span>}
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
