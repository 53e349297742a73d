import { DEFAULT_MODEL } from '../models/registry';
import { DEFAULT_SOURCE, SITE_SOURCES } from './dataset';
import { getPool } from './pool';
import { modelOf } from './requests';
import type { View } from './view';

/** Gets the workers ready for the view's first fit while its data are on their way. */
export function warmUp(view: View): void {
  const holds = SITE_SOURCES.find(({ id }) => id === (view.source ?? DEFAULT_SOURCE))?.holds;
  const model = modelOf(view);
  getPool().preload(model, holds !== 'young outbreaks');
  // A failure recurs in the first fit, which reports it.
  if (holds === 'seasons' && model === DEFAULT_MODEL)
    import('./rehearsal').then(({ rehearse }) => rehearse(view)).catch(() => undefined);
}
