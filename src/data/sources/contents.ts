import type { Dataset } from '../series';
import type { SourceInfo } from './catalog';

/** What a source's reader makes; the catalog supplies the rest of the dataset. */
export type Contents = Omit<Dataset, 'id' | 'title' | 'credit'>;

export function toDataset({ id, title, credit }: SourceInfo, contents: Contents): Dataset {
  return { id, title, credit, ...contents };
}
