import type { Dataset } from '../data/series';
import type { Arguments, Flags } from './command';

export const FILE_FLAGS: Flags = {};

export function loadFileDataset(_path: string, _args: Arguments): Promise<Dataset> {
  return Promise.reject(new Error('Not built yet.'));
}
