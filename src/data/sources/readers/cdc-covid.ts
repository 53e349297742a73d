import { readVersionedHub } from '../cdc-versions';
import type { Contents } from '../contents';
import type { Downloads } from '../files';

export function read(downloads: Downloads): Promise<Contents> {
  return readVersionedHub(downloads, 'covid', 'covid-19');
}
