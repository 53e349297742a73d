// Public data and other implementations' outputs, for tests and benchmarks. The data are not in the repository:
// CURVECAST_MIRROR names their folder.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ImportOptions } from '../data/import/options';
import type { Dataset } from '../data/series';
import { loadSourceDataset } from '../node/mirror';
import { imported } from './import-files';

export const mirror: string = resolve(process.env.CURVECAST_MIRROR || '../shared/data');

export function mirrorPath(...parts: string[]): string {
  return resolve(mirror, ...parts);
}

/** In CI it is always true, so that missing data fail the tests and do not skip them. */
export function mirrorHas(...paths: string[]): boolean {
  return Boolean(process.env.CI) || paths.every((path) => existsSync(mirrorPath(path)));
}

/** Whether the public sources are there. */
export const hasSharedData: boolean = mirrorHas('.');

const loaded = new Map<string, Promise<Dataset>>();

export function loadShared(sourceId: string): Promise<Dataset> {
  const dataset = loaded.get(sourceId) ?? loadSourceDataset(sourceId, mirror);
  loaded.set(sourceId, dataset);
  return dataset;
}

export function referenceText(file: string): string {
  return readFileSync(resolve('reference', file), 'utf8');
}

export function readReference<Shape>(name: string): Shape {
  return JSON.parse(referenceText(`${name}.json`)) as Shape;
}

/** A file of the data folder, as the importer reads it. */
export function importShared(path: string, options: ImportOptions = {}): Promise<Dataset> {
  return imported(readFileSync(mirrorPath(path)), options);
}
