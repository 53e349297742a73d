import { findSource } from '../data/sources/catalog';
import { DEFAULT_VIEW, type View } from './view-shape';

const FORMAT = 1;
/** By path, as sites that share a host have different places. */
const key = (): string => `curvecast-place ${location.pathname.replace(/index\.html$/, '')}`;

/** The place that was last chosen in this browser. */
export function myPlace(): Pick<View, 'source' | 'regions'> | undefined {
  try {
    const { format, source, region } = JSON.parse(localStorage.getItem(key()) ?? '');
    return format === FORMAT ? { source: String(source), regions: [String(region)] } : undefined;
  } catch {
    return undefined;
  }
}

/** The view at that place. The user's own data stay open, and so do the scenarios of the place's own source. */
export function atMyPlace(view: View): View {
  const place = myPlace();
  if (place?.source === view.source) return { ...view, ...place };
  return place && (!view.source || findSource(view.source)) ? { ...DEFAULT_VIEW, ...place } : view;
}

export function rememberPlace(source: string, region: string): void {
  try {
    localStorage.setItem(key(), JSON.stringify({ format: FORMAT, source, region }));
  } catch {
    // Without storage the link still holds it.
  }
}
