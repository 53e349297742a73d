import { type InputHTMLAttributes, type ReactNode, useState } from 'react';
import { Field, type FieldText } from './Field';

interface Props extends FieldText {
  value: string;
  /** Called on Enter or on leaving the field. It returns what is wrong with the text, if anything. */
  onCommit(text: string): string | undefined;
  /** Whether text is whole enough to be committed at once, as a date from a calendar is. */
  isComplete?(text: string): boolean;
  input?: InputHTMLAttributes<HTMLInputElement>;
}

export function TextField({ value, onCommit, isComplete, input, ...text }: Props): ReactNode {
  const [edit, setEdit] = useState<{ of: string; draft: string; problem?: string }>();
  // A value set from elsewhere, as by Undo, replaces whatever was being typed.
  if (edit && edit.of !== value) setEdit(undefined);
  const commit = (draft: string | undefined): void => {
    if (draft === undefined) return;
    const problem = onCommit(draft.trim());
    setEdit(problem ? { of: value, draft, problem } : undefined);
  };
  return (
    <Field {...text} problem={edit?.problem}>
      {(control) => (
        <input
          {...control}
          {...input}
          value={edit?.draft ?? value}
          onChange={({ target }) =>
            isComplete?.(target.value) ? commit(target.value) : setEdit({ of: value, draft: target.value })
          }
          onBlur={() => commit(edit?.draft)}
          onKeyDown={({ key }) => {
            if (key === 'Enter') commit(edit?.draft);
            if (key === 'Escape') setEdit(undefined);
          }}
        />
      )}
    </Field>
  );
}
