import { type ReactNode, Suspense } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { errorMessage } from '../../../data/input-error';
import { Failed, Loading } from './States';

interface Props {
  /** What failed, as the subject of a sentence. */
  name: string;
  /** A failed panel tries again by itself when one of these changes. */
  resetKeys?: unknown[];
  /** Shown while its code loads. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** Keeps an error in one part of the page from taking down the rest. */
export function Panel({ name, resetKeys, fallback = <Loading />, children }: Props): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={resetKeys}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <Failed
          title={`${name} could not be shown`}
          message={errorMessage(error)}
          onRetry={resetErrorBoundary}
        />
      )}
    >
      <Suspense fallback={fallback}>{children}</Suspense>
    </ErrorBoundary>
  );
}
