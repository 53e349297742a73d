import type { ReactNode } from 'react';
import type { Decision } from '../../data/import/decisions';
import { type ImportOptions, OPTIONS } from '../../data/import/options';
import { correct } from '../../state/imports-draft';
import { Select } from '../common/controls/Select';
import { TextField } from '../common/controls/TextField';

interface Props {
  fileId: number;
  decision: Decision;
  /** Ahead of the decision while the file is being read again. */
  options: ImportOptions;
}

export function DecisionControl({ fileId, decision, options }: Props): ReactNode {
  const { option, column, choices } = decision;
  const label = option === 'where' ? `Rows to use, by ${column}` : OPTIONS[option].label;
  const given =
    option === 'where'
      ? options.where?.find((filter) => filter.startsWith(`${column}=`))?.slice(`${column}=`.length)
      : options[option];
  const value = given ?? decision.value;
  if (choices.length === 0) {
    return (
      <TextField
        label={label}
        value={value ?? ''}
        input={option === 'start-date' ? { type: 'date' } : { maxLength: 40 }}
        help={option === 'start-date' ? 'Optional: without it, days stay numbered.' : undefined}
        onCommit={(text) => void correct(fileId, decision, text)}
      />
    );
  }
  // By position, since a choice's value may be any text, the empty one included.
  const offered = choices.map((choice, i) => ({ value: String(i), label: choice.label }));
  const at = choices.findIndex((choice) => choice.value === value);
  return (
    <Select
      label={label}
      value={String(at)}
      options={at < 0 ? [{ value: '-1', label: 'Choose…', disabled: true }, ...offered] : offered}
      onChange={(picked) => correct(fileId, decision, choices[Number(picked)].value)}
    />
  );
}
