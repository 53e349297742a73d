import { createStore, get, set } from 'idb-keyval';

const FORMAT = 2;

/** A source's files as downloaded. They are parsed anew each time, so that a better reader applies to them. */
export interface SavedSource {
  format: 1 | typeof FORMAT;
  /** Milliseconds since 1970. */
  downloadedAt: number;
  /** By their path in a mirror. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
  /** Since format 2, for a live source without versions: its dataset record, with earlier downloads as versions. */
  history?: unknown;
}

const store = () => createStore('curvecast-sources', 'sources');

/** Undefined also where storage is disabled, or the entry is of a later release. */
export async function readSaved(key: string): Promise<SavedSource | undefined> {
  try {
    const saved = await get<SavedSource>(key, store());
    return saved && saved.format <= FORMAT ? saved : undefined;
  } catch {
    return undefined;
  }
}

/** All files in one transaction, so that an entry is never part old and part new. False if storage refused it. */
export async function writeSaved(key: string, download: Omit<SavedSource, 'format'>): Promise<boolean> {
  try {
    await set(key, { format: FORMAT, ...download }, store());
    return true;
  } catch {
    return false;
  }
}
