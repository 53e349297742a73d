import { errorMessage, InputError } from '../data/input-error';
import type { Dataset } from '../data/series';
import type { SourceInfo } from '../data/sources/catalog';
import { download } from '../data/sources/download';
import type { SourceFile } from '../data/sources/files';
import { readSource } from '../data/sources/read-source';
import { PUBLISHED_ID } from '../data/sources/site';
import { readSaved, type SavedSource, writeSaved } from './source-cache';
import { savedDataset, withHistory } from './source-history';

/** The saved copy of a source that is still updated serves for this long without asking the publisher. */
const FRESH_MS = 12 * 3_600_000;

export interface SourceRequest {
  /** Whole, which spares the worker its own copy of the catalog. */
  source: SourceInfo;
  /** The absolute address of the mirror folder or, for the published dataset, of its file. */
  from?: string;
  /** Download, or fail: do not use the saved copy. */
  refresh?: boolean;
}

export interface Progress {
  phase: 'downloading' | 'reading';
  /** Received so far. Hosts compress, so the total is not known in advance. */
  bytes: number;
  filesDone: number;
  files: number;
}

export interface LoadedSource {
  dataset: Dataset;
  /** Milliseconds since 1970. */
  downloadedAt?: number;
  notice?: string;
}

type OnProgress = (progress: Progress) => void;

/** Runs in a worker. A download replaces the saved copy only once it has been read without fault. */
export async function fetchSource(request: SourceRequest, onProgress: OnProgress): Promise<LoadedSource> {
  const { source, from, refresh } = request;
  const { id } = source;
  if (id === PUBLISHED_ID) return { dataset: await fetchPublished(from as string) };
  const key = from ? `${id} ${from}` : id;
  const saved = await readSaved(key);
  const readCopy = async (): Promise<LoadedSource | undefined> => {
    if (!saved) return undefined;
    onProgress({ phase: 'reading', bytes: 0, filesDone: 0, files: 0 });
    const dataset = await savedDataset(source, saved);
    return dataset && { dataset, downloadedAt: saved.downloadedAt };
  };

  // A mirror is close by and may have been updated, so it always comes first.
  const copy = saved && !from && !refresh && isFresh(source, saved) ? await readCopy() : undefined;
  if (copy) return copy;
  try {
    return await downloadAndSave(request, key, saved, onProgress);
  } catch (error) {
    const fallback = refresh ? undefined : await readCopy();
    if (!fallback) throw error;
    return { ...fallback, notice: `${errorMessage(error)} This is the copy saved in this browser.` };
  }
}

function isFresh({ live }: SourceInfo, saved: SavedSource): boolean {
  return !live || Date.now() - saved.downloadedAt < FRESH_MS;
}

async function downloadAndSave(
  { source, from }: SourceRequest,
  key: string,
  saved: SavedSource | undefined,
  onProgress: OnProgress,
): Promise<LoadedSource> {
  const files: SavedSource['files'] = {};
  const total = Object.keys(source.files ?? {}).length;
  let bytes = 0;
  let filesDone = 0;
  let reportedAt = 0;
  const report = (): void => {
    reportedAt = Date.now();
    onProgress({ phase: filesDone < total ? 'downloading' : 'reading', bytes, filesDone, files: total });
  };
  const onBytes = (count: number): void => {
    bytes += count;
    if (Date.now() - reportedAt > 100) report();
  };
  const readFile = async (file: SourceFile): Promise<Uint8Array<ArrayBuffer> | undefined> => {
    const body = await download(from ? new URL(file.path, from).href : file.url, { onBytes }).catch(
      (error: unknown) => {
        if (file.optional && saved?.files[file.path]) return saved.files[file.path];
        throw error;
      },
    );
    if (body) files[file.path] = body;
    else if (!file.optional) {
      throw new InputError(
        from ? `The mirror has no ${file.path}.` : `The publisher no longer has ${file.url}.`,
      );
    }
    filesDone++;
    report();
    return body;
  };

  const notices: string[] = [];
  const fresh = await readSource(source, readFile, (text) => notices.push(text));
  const { dataset, history } = await withHistory(source, fresh, files, saved);
  const downloadedAt = Date.now();
  if (!(await writeSaved(key, { downloadedAt, files, history })))
    notices.push('This browser’s storage is full or off, so these data are not saved for offline use.');
  return { dataset, downloadedAt, notice: notices.join(' ') || undefined };
}

async function fetchPublished(url: string): Promise<Dataset> {
  const [{ decodeDataset }, bytes] = await Promise.all([import('../data/stored-dataset'), download(url)]);
  if (!bytes) throw new InputError('This site’s data file is missing. Reload the page.');
  let stored: unknown;
  try {
    stored = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError('This site’s data file is incomplete or damaged.');
  }
  return { ...decodeDataset(stored), id: PUBLISHED_ID };
}
