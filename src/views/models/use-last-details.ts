import { useState } from 'react';
import type { FitResult } from '../../engine/result';

/** Details come only with a finished fit. The last ones stay on screen while the same region is refitted. */
export function useLastDetails<Details>(result: FitResult): Details | undefined {
  const [finished, setFinished] = useState(result);
  if (result.details && result !== finished) setFinished(result);
  const latest = result.details ? result : finished;
  return latest.region === result.region ? (latest.details as Details | undefined) : undefined;
}
