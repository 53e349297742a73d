import type { ReactNode } from 'react';
import type { Problem } from '../../data/import/read-files';
import { correct } from '../../state/imports-draft';
import { Notice } from '../common/status/Notice';
import { DecisionControl } from './DecisionControl';

/** More answers than this go in a list. */
const MOST_BUTTONS = 8;

export function ProblemBox({ fileId, problem }: { fileId: number; problem: Problem }): ReactNode {
  const { message, question, option } = problem;
  if (!question) {
    return (
      <Notice tone="bad">
        <p>{message}</p>
        <p className="small">
          {option ? 'Correct a guess below, or mend the file and choose it again. ' : ''}The data you had open
          is unchanged.
        </p>
      </Notice>
    );
  }
  const { choices } = question;
  return (
    <Notice tone="warn">
      <fieldset className="data-question">
        <legend>{message}</legend>
        <div className="row">
          {choices.length === 0 || choices.length > MOST_BUTTONS ? (
            <DecisionControl fileId={fileId} decision={question} options={{}} />
          ) : (
            choices.map(({ value, label }) => (
              <button
                key={value}
                type="button"
                className="button"
                onClick={() => correct(fileId, question, value)}
              >
                {label}
              </button>
            ))
          )}
        </div>
      </fieldset>
    </Notice>
  );
}
