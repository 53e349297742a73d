import type { ReactNode } from 'react';

/** `value` runs from 0 to 1; without it the bar only shows that work goes on. */
export function Progress({ label, value }: { label: string; value?: number }): ReactNode {
  const known = value !== undefined && Number.isFinite(value);
  return (
    <div
      className="progress"
      role="progressbar"
      aria-label={label}
      aria-valuenow={known ? Math.round(100 * value) : undefined}
    >
      <div style={known ? { transform: `scaleX(${value})` } : undefined} />
    </div>
  );
}
