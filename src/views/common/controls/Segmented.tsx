import { type ReactNode, useId } from 'react';
import type { Choosing } from './Select';

/** A few options side by side. The label is for screen readers. */
export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: { label: string } & Choosing<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="segmented" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={option.disabled}
            onChange={() => onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </fieldset>
  );
}
