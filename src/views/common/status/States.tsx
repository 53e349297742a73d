import type { ReactNode } from 'react';
import { Icon } from '../Icon';
import { Progress } from './Progress';
import { remedyFor } from './remedy';

interface WithActions {
  children?: ReactNode;
}

export function Loading({
  label = 'Loading',
  progress,
  children,
}: { label?: string; progress?: number } & WithActions): ReactNode {
  return (
    <div className="state loading">
      <p role="status">{label}</p>
      <Progress label={label} value={progress} />
      {children}
    </div>
  );
}

export function Empty({ title, children }: { title: string } & WithActions): ReactNode {
  return (
    <div className="state">
      <p className="state-title">{title}</p>
      {children}
    </div>
  );
}

export function Refused({ reason, children }: { reason: string } & WithActions): ReactNode {
  return (
    <div className="state" role="status">
      <Icon name="info" />
      <p className="state-title">This model cannot be used here</p>
      <p>{reason}</p>
      {children}
    </div>
  );
}

interface FailedProps extends WithActions {
  title?: string;
  message: string;
  onRetry?(): void;
}

export function Failed({
  title = 'Something went wrong',
  message,
  onRetry,
  children,
}: FailedProps): ReactNode {
  const { text, retry } = remedyFor(message, onRetry);
  return (
    <div className="state failed" role="alert">
      <Icon name="warning" />
      <p className="state-title">{title}</p>
      <p>{text}</p>
      <div className="row">
        {retry && (
          <button type="button" className="button" onClick={() => retry()}>
            <Icon name="refresh" />
            Try again
          </button>
        )}
        {children}
      </div>
    </div>
  );
}
