// A browser fires no event when a worker is killed, but it does free the worker's locks.

const PREFIX = 'curvecast-worker-';

/** In the worker: holds a lock for life, and tells the page its name. */
export function signalLife(): void {
  const name = PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
  navigator.locks
    ?.request(name, () => {
      self.postMessage({ lifeLock: name });
      return new Promise(() => undefined);
    })
    // Where locks are not allowed, the pool's watchdog notices a death, only later.
    .catch(() => undefined);
}

/** In the page: calls back once the worker's lock is free. */
export function watchLife(worker: Worker, onDeath: () => void): void {
  worker.addEventListener('message', ({ data }: MessageEvent<{ lifeLock?: string }>) => {
    if (data?.lifeLock) navigator.locks.request(data.lifeLock, onDeath);
  });
}
