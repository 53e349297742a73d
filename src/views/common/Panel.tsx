import { type ReactNode, Suspense } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { errorMessage } from '../../data/input-error';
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

/** Browsers remember a module that failed to load, so only a reload can fetch it again. */
const MODULE_FAILURE = /dynamically imported module|importing a module script|preload CSS/i;

/** Keeps an error in one part of the page from taking down the rest. */
export function Panel({ name, resetKeys, fallback = <Loading />, children }: Props): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={resetKeys}
      fallbackRender={({ error, resetErrorBoundary }) => {
        const unloaded = MODULE_FAILURE.test(errorMessage(error));
        return (
          <Failed
            title={`${name} could not be shown`}
            message={
              unloaded ? 'Part of the page did not download. Check your connection.' : errorMessage(error)
            }
            onRetry={unloaded ? () => location.reload() : resetErrorBoundary}
          />
        );
      }}
    >
      <Suspense fallback={fallback}>{children}</Suspense>
    </ErrorBoundary>
  );
}
