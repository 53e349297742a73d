import type { ReactNode } from 'react';

/** A named region for a table that may be wider than the screen. */
export function SideScroll({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="scroll-x" tabIndex={0} aria-label={label}>
      {children}
    </section>
  );
}
