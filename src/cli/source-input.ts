import type { Dataset } from '../data/series';

export function loadSourceDataset(_id: string, _mirror: string | undefined): Promise<Dataset> {
  return Promise.reject(new Error('Not built yet.'));
}
