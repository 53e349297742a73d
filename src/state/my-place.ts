import type { View } from './view-shape';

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

export function rememberPlace(source: string, region: string): void {
  try {
    localStorage.setItem(key(), JSON.stringify({ format: FORMAT, source, region }));
  } catch {
    // Without storage the link still holds it.
  }
}
