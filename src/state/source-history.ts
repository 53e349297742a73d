// A publisher that overwrites its file keeps no versions, so the browser's own earlier downloads stand in for them.
import { isInputError } from '../data/input-error';
import { type Dataset, latestDay } from '../data/series';
import type { SourceInfo } from '../data/sources/catalog';
import { readSource } from '../data/sources/read-source';
import type { SavedSource } from './source-cache';

// On demand, as a first visit needs none of it.
const records = () => import('../data/stored-dataset');

/** Undefined if it cannot be read. */
export async function savedDataset(
  source: SourceInfo,
  { files, history }: SavedSource,
): Promise<Dataset | undefined> {
  try {
    if (history) return (await records()).decodeDataset(history);
  } catch {
    // It is of a later release, and the files will serve.
  }
  return readSource(source, async ({ path }) => files[path]).catch(() => undefined);
}

const sameFiles = (saved: SavedSource, files: SavedSource['files']): boolean =>
  Object.entries(files).every(([path, bytes]) => {
    const earlier = saved.files[path];
    return earlier?.length === bytes.length && earlier.every((byte, i) => byte === bytes[i]);
  });

export async function withHistory(
  source: SourceInfo,
  fresh: Dataset,
  files: SavedSource['files'],
  saved: SavedSource | undefined,
): Promise<{ dataset: Dataset; history?: unknown }> {
  const isWanted = source.live && !fresh.regions[0].revisions;
  if (!isWanted || !saved || (!saved.history && sameFiles(saved, files))) return { dataset: fresh };
  const earlier = await savedDataset(source, saved);
  if (!earlier || (!saved.history && latestDay(earlier) === latestDay(fresh))) return { dataset: fresh };
  const [{ updated }, { datasetRecord }] = await Promise.all([import('../data/update'), records()]);
  try {
    const regions = updated(earlier, fresh).regions.slice(0, fresh.regions.length);
    const dataset = { ...fresh, regions };
    return { dataset, history: datasetRecord(dataset) };
  } catch (error) {
    if (isInputError(error)) return { dataset: fresh };
    throw error;
  }
}
