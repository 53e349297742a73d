import type { ReactNode } from 'react';
import { Field, type FieldText } from './Field';

export interface Choosing<Value extends string> {
  value: Value;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
  onChange(value: Value): void;
}

export function Select<Value extends string>({
  value,
  options,
  onChange,
  ...text
}: FieldText & Choosing<Value>): ReactNode {
  return (
    <Field {...text}>
      {(control) => (
        <select {...control} value={value} onChange={({ target }) => onChange(target.value as Value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
