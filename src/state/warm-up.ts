import { today } from '../data/days';
import { DEFAULT_SOURCE, SITE_SOURCES, useDataset } from './dataset';
import { getPool } from './pool';
import { modelOf } from './requests';
import type { View } from './view';

/** With two cores, a rehearsal would hold up data that come sooner than this. */
const SLOW_DOWNLOAD_MS = 600;

/** Gets the workers ready for the view's first fit while its data are on their way. */
export function warmUp(view: View): void {
  const { holds, files } = SITE_SOURCES.find(({ id }) => id === (view.source ?? DEFAULT_SOURCE)) ?? {};
  getPool().preload(modelOf(view), {
    hasHistory: holds !== 'young outbreaks',
    seasonalOn: holds === 'seasons' ? (view.asOf ?? today()) : undefined,
  });
  if (!files) return;
  setTimeout(
    () => {
      if (useDataset.getState().progress?.phase !== 'downloading') return;
      // A failure recurs in the first fit, which reports it.
      import('./rehearsal')
        .then(({ rehearse }) => rehearse(view, holds === 'seasons'))
        .catch(() => undefined);
    },
    getPool().size > 2 ? 0 : SLOW_DOWNLOAD_MS,
  );
}
