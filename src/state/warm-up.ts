import { DEFAULT_SOURCE, SITE_SOURCES } from './dataset';
import { getPool } from './pool';
import { modelOf } from './requests';
import type { View } from './view';

/** Gets the workers ready for the view's first fit while its data are on their way. */
export function warmUp(view: View): void {
  const { holds, files } = SITE_SOURCES.find(({ id }) => id === (view.source ?? DEFAULT_SOURCE)) ?? {};
  getPool().preload(modelOf(view), holds !== 'young outbreaks');
  // A failure recurs in the first fit, which reports it.
  if (files)
    import('./rehearsal').then(({ rehearse }) => rehearse(view, holds === 'seasons')).catch(() => undefined);
}
