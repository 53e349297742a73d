import type { ReactNode } from 'react';
import type { FieldText } from './Field';
import { TextField } from './TextField';

interface Props extends FieldText {
  value?: number;
  /** Gets undefined for an emptied field. It may return a string that says why the number will not do. */
  onChange(value: number | undefined): unknown;
  min?: number;
  max?: number;
  integer?: boolean;
  placeholder?: string;
}

const GROUPED = /^\d{1,3}([, ]\d{3})+$/;

export function NumberField({ value, onChange, min, max, integer, placeholder, ...text }: Props): ReactNode {
  const problemWith = (number: number): string | undefined => {
    if (!Number.isFinite(number)) return 'Enter a number.';
    if (integer && !Number.isInteger(number)) return 'Enter a whole number.';
    if (min !== undefined && number < min) return `Enter ${min.toLocaleString('en')} or more.`;
    if (max !== undefined && number > max) return `Enter ${max.toLocaleString('en')} or less.`;
    return undefined;
  };
  const commit = (typed: string): string | undefined => {
    const plain = integer && GROUPED.test(typed) ? typed.replace(/\D/g, '') : typed;
    const number = typed === '' ? undefined : Number(plain);
    const problem = (number === undefined ? undefined : problemWith(number)) ?? onChange(number);
    return typeof problem === 'string' ? problem : undefined;
  };
  const inputMode = min !== undefined && min >= 0 ? 'decimal' : 'text';
  return (
    <TextField {...text} value={String(value ?? '')} onCommit={commit} input={{ placeholder, inputMode }} />
  );
}
