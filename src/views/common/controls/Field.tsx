import { type ReactNode, useId } from 'react';

export interface FieldText {
  label: string;
  hideLabel?: boolean;
  help?: string;
}

interface Props extends FieldText {
  problem?: string;
  children(control: { id: string; 'aria-describedby'?: string; 'aria-invalid'?: boolean }): ReactNode;
}

/** Ties a control to its label, and to its help or what is wrong with it. */
export function Field({ label, hideLabel, help, problem, children }: Props): ReactNode {
  const id = useId();
  const noteId = problem || help ? `${id}-note` : undefined;
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : 'field-label'}>
        {label}
      </label>
      {children({ id, 'aria-describedby': noteId, 'aria-invalid': problem ? true : undefined })}
      {noteId && (
        <p
          id={noteId}
          className={problem ? 'field-problem' : 'field-help'}
          role={problem ? 'alert' : undefined}
        >
          {problem ?? help}
        </p>
      )}
    </div>
  );
}
