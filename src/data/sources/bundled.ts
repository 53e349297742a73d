import type { Dataset } from '../series';
import type { SourceInfo } from './catalog';
import { toDataset } from './contents';
import { examples } from './examples';

/** For a source without files. The examples are part of the first load, so that the page opens on them at once. */
export async function loadBundled(source: SourceInfo): Promise<Dataset> {
  if (source.id === 'examples') return toDataset(source, examples());
  return toDataset(source, (await import('./simulated-country')).simulatedCountry());
}
