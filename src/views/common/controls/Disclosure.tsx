import { type ReactNode, useState } from 'react';

interface Props {
  summary: string;
  /** Tells screen readers which of several like-named disclosures this is. */
  about?: string;
  className?: string;
  startsOpen?: boolean;
  /** Mounted only while open. */
  children: ReactNode;
}

export function Disclosure({ summary, about, className, startsOpen = false, children }: Props): ReactNode {
  const [open, setOpen] = useState(startsOpen);
  return (
    <details className={className} open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {summary}
        {about && <span className="visually-hidden"> {about}</span>}
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
