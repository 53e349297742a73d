import { proxy, wrap } from 'comlink';
import type { fetchSource, LoadedSource, Progress, SourceRequest } from './source-loader';

/** Each load has a worker of its own, whose end frees the files' memory and stops a superseded download. */
export function loadInWorker(
  request: SourceRequest,
  onProgress: (progress: Progress) => void,
  signal: AbortSignal,
): Promise<LoadedSource> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('../../workers/source.ts', import.meta.url), {
    type: 'module',
    name: 'source',
  });
  return new Promise<LoadedSource>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.addEventListener('error', () =>
      reject(new Error('The data reader could not start. Check the connection.')),
    );
    wrap<typeof fetchSource>(worker)(request, proxy(onProgress)).then(resolve, reject);
  }).finally(() => worker.terminate());
}
