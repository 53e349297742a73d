import type { Dataset } from '../series';
import { loadBundled } from './bundled';
import { sourceInfo } from './catalog';
import type { ReadFile } from './files';
import { readSource } from './read-source';

export { SOURCES } from './catalog';

/** Any source by its id, bundled or public. */
export async function loadSource(
  id: string,
  readFile: ReadFile,
  onNotice?: (text: string) => void,
): Promise<Dataset> {
  const source = sourceInfo(id);
  return source.files ? readSource(source, readFile, onNotice) : loadBundled(source);
}
