import type { ReactNode } from 'react';
import { formatCount, plural } from '../../../charts/format';
import type { BatchRun } from '../../../state/use-batch';
import './batch-progress.css';
import { Notice } from './Notice';
import { Progress } from './Progress';

interface Props {
  run: BatchRun<unknown>;
  /** What is counted, in the plural. */
  noun: string;
  startLabel?: string;
}

function timeLeft(seconds: number): string {
  if (seconds < 5) return 'a few seconds';
  if (seconds < 58) return `about ${5 * Math.round(seconds / 5)} seconds`;
  return `about ${plural(Math.round(seconds / 60), 'minute')}`;
}

/** One button starts, cancels and resumes, so that the keyboard's focus stays on it. */
export function BatchProgress({ run, noun, startLabel = 'Start' }: Props): ReactNode {
  const { status, done, total, secondsLeft, error } = run;
  const running = status === 'running';
  const count = `${formatCount(done)} of ${formatCount(total)} ${noun}`;
  const ended = {
    done: `Finished: ${count}`,
    cancelled: `Cancelled at ${count}`,
    failed: `Stopped at ${count}`,
  };
  const action = { idle: startLabel, running: 'Cancel', cancelled: 'Resume', failed: 'Try again' };
  return (
    <div className="batch-progress no-print" data-status={status}>
      <p role="status" className="small muted">
        {status !== 'idle' && !running && ended[status]}
      </p>
      {running && (
        <>
          <p className="small muted">
            {count}
            {secondsLeft !== undefined && `, ${timeLeft(secondsLeft)} left`}
          </p>
          <Progress label={`Fitting ${noun}`} value={done > 0 ? done / total : undefined} />
        </>
      )}
      {status !== 'done' && (
        <button
          type="button"
          className={status === 'idle' ? 'button primary' : 'button small'}
          onClick={running ? run.cancel : run.start}
        >
          {action[status]}
        </button>
      )}
      {error && <Notice tone="bad">{error}</Notice>}
    </div>
  );
}
