import { useState } from 'react';
import type { FitRequest } from '../../engine/request';
import { type Fit, useFit } from '../../state/use-fits';
import type { OutlookLine } from '../outlook/use-outlook';

/** The line's latest request to have had an answer, so that the headline has the worker first. */
function useAnswered(line?: OutlookLine): FitRequest | undefined {
  const [earlier, setEarlier] = useState<FitRequest>();
  const answered = line?.fit.stale ? earlier : line?.fit.result && line.request;
  if (answered !== earlier) setEarlier(answered);
  return answered;
}

/** The line's fit with its whole season, and without any what-if. */
export function useSeason(line?: OutlookLine): Fit {
  const request = useAnswered(line);
  return useFit(
    request && { ...request, changes: undefined, season: true, brief: true, horizon: 0, showFrom: undefined },
  );
}
