// Real data and other implementations' outputs, for tests and benchmarks. They are not in the repository:
// CURVECAST_MIRROR names the data folder, and the references are in `reference` beside it.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ImportOptions } from '../data/import/options';
import type { Dataset } from '../data/series';
import { loadSourceDataset } from '../node/mirror';
import { imported } from './import-files';

export const mirror: string = resolve(process.env.CURVECAST_MIRROR || '../shared/data');

/** A path under the folder that holds `data` and `reference`. */
export function sharedPath(...parts: string[]): string {
  return parts[0] === 'data' ? resolve(mirror, ...parts.slice(1)) : resolve(mirror, '..', ...parts);
}

/** In CI it is always true, so that missing data fail the tests and do not skip them. */
export const hasSharedData: boolean =
  Boolean(process.env.CI) || (existsSync(mirror) && existsSync(sharedPath('reference')));

const loaded = new Map<string, Promise<Dataset>>();

export function loadShared(sourceId: string): Promise<Dataset> {
  const dataset = loaded.get(sourceId) ?? loadSourceDataset(sourceId, mirror);
  loaded.set(sourceId, dataset);
  return dataset;
}

/** A JSON file of the reference folder, named with or without its ending. */
export function readReference<Shape>(name: string): Shape {
  return JSON.parse(
    readFileSync(sharedPath('reference', `${name.replace(/\.json$/, '')}.json`), 'utf8'),
  ) as Shape;
}

/** A file of the data folder, as the importer reads it. */
export function importShared(path: string, options: ImportOptions = {}): Promise<Dataset> {
  return imported(readFileSync(sharedPath('data', path)), options);
}
