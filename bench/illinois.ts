import { isoDay } from '../src/data/days';
import type { FitRequest } from '../src/engine/request';
import { loadShared } from '../src/testing/shared-data';

/** The fit that BaySIR's reference figures are for. */
export async function illinoisRequest(): Promise<FitRequest> {
  const dataset = await loadShared('jhu-us');
  const window = { from: isoDay('2020-03-17'), asOf: isoDay('2020-06-05') };
  return { dataset, region: 'Illinois', model: 'state-space', ...window, horizon: 28, seed: 1 };
}
