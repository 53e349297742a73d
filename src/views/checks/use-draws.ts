import { useEffect, useEffectEvent, useState } from 'react';
import type { FitRequest } from '../../engine/request';
import type { DrawTable, FitResult } from '../../engine/result';
import { getPool } from '../../state/pool';

/** The draws behind the request's finished result. A failure goes to the nearest error boundary. */
export function useDraws(request: FitRequest, result: FitResult): DrawTable | undefined {
  const [loaded, setLoaded] = useState<{ result: FitResult; table?: DrawTable; error?: unknown }>();
  const fetchDraws = useEffectEvent((signal: AbortSignal) => getPool().draws(request, { signal }));
  useEffect(() => {
    const controller = new AbortController();
    fetchDraws(controller.signal).then(
      (table) => setLoaded({ result, table }),
      (error) => controller.signal.aborted || setLoaded({ result, error }),
    );
    return () => controller.abort();
  }, [result]);
  if (loaded?.result !== result) return undefined;
  if (loaded.error) throw loaded.error;
  return loaded.table;
}
