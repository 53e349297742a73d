import type { ReactNode } from 'react';
import { type Day, dayFromText, dayToText, formatDay } from '../../../data/days';
import type { FieldText } from './Field';
import { TextField } from './TextField';

interface Props extends FieldText {
  dated: boolean;
  value?: Day;
  /** Gets undefined for an emptied field. */
  onChange(day: Day | undefined): void;
  min?: Day;
  max?: Day;
}

/** A date, or a day number in undated data. */
export function DayField({ dated, value, onChange, min, max, ...text }: Props): ReactNode {
  const write = (day: Day | undefined): string | undefined =>
    day === undefined ? undefined : dayToText(day, dated);
  const problemWith = (typed: string): string | undefined => {
    const day = dayFromText(typed, dated);
    if (day === undefined) return dated ? 'Enter a date.' : 'Enter a day number.';
    if (min !== undefined && day < min) return `Choose ${formatDay(min, dated)} or later.`;
    if (max !== undefined && day > max) return `Choose ${formatDay(max, dated)} or earlier.`;
    return undefined;
  };
  return (
    <TextField
      {...text}
      value={write(value) ?? ''}
      input={{ type: dated ? 'date' : 'number', min: write(min), max: write(max) }}
      isComplete={(typed) => dated && !typed.startsWith('0') && !problemWith(typed)}
      onCommit={(typed) => {
        const problem = typed === '' ? undefined : problemWith(typed);
        if (!problem) onChange(dayFromText(typed, dated));
        return problem;
      }}
    />
  );
}
