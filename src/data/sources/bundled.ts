import type { Dataset } from '../series';
import type { SourceInfo } from './catalog';
import { toDataset } from './contents';

/** For a source without files. */
export async function loadBundled(source: SourceInfo): Promise<Dataset> {
  if (source.id === 'examples') return toDataset(source, (await import('./examples')).examples());
  return toDataset(source, (await import('./simulated-country')).simulatedCountry());
}
