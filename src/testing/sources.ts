import type { Dataset } from '../data/series';
import { sourceInfo } from '../data/sources/catalog';
import { loadSource } from '../data/sources/registry';

/** Loads a source from invented files, given by their keys in its descriptor. */
export function loadInvented(
  id: string,
  files: Record<string, string | Uint8Array<ArrayBuffer> | undefined>,
  onNotice?: (text: string) => void,
): Promise<Dataset> {
  const byPath = new Map(
    Object.entries(files).map(([key, body]) => [sourceInfo(id).files?.[key].path, body]),
  );
  const read = async ({ path }: { path: string }): Promise<Uint8Array<ArrayBuffer> | undefined> => {
    const body = byPath.get(path);
    return typeof body === 'string' ? new TextEncoder().encode(body) : body;
  };
  return loadSource(id, read, onNotice);
}
