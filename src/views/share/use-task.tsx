import { type ReactNode, useEffect, useRef, useState } from 'react';
import { errorMessage } from '../../data/input-error';
import { Notice } from '../common/status/Notice';
import { Progress } from '../common/status/Progress';
import './share.css';

export interface TaskControl {
  /** Aborted when the menu closes or another task starts. */
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(done: number): void;
}

/** It resolves to what to tell the user. */
export type Task = (control: TaskControl) => Promise<string>;

interface State {
  phase: 'running' | 'done' | 'failed';
  message: string;
  done?: number;
}

/** Runs a menu's actions one at a time; `status` shows the last one's progress, result or error. */
export function useTask(): { run(label: string, task: Task): void; status: ReactNode } {
  const [state, setState] = useState<State>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const run = (label: string, task: Task): void => {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    const update = (next: State): void => {
      if (!signal.aborted) setState(next);
    };
    update({ phase: 'running', message: label });
    task({ signal, onProgress: (done) => update({ phase: 'running', message: label, done }) }).then(
      (message) => update({ phase: 'done', message }),
      (error) => update({ phase: 'failed', message: errorMessage(error) }),
    );
  };
  const status = (
    <div className="share-status">
      <p role="status">{state?.phase !== 'failed' && state?.message}</p>
      {state?.phase === 'running' && <Progress label={state.message} value={state.done} />}
      {state?.phase === 'failed' && <Notice tone="bad">{state.message}</Notice>}
    </div>
  );
  return { run, status };
}
