import { InputError } from '../input-error';
import type { Dataset } from '../series';
import { loadBundled } from './bundled';
import { sourceInfo } from './catalog';
import { type Contents, toDataset } from './contents';
import type { Downloads, ReadFile, SourceFile } from './files';

export { SOURCES } from './catalog';

type Reader = (downloads: Downloads) => Contents | Promise<Contents>;

const READERS: Record<string, () => Promise<Reader>> = {
  'cdc-covid': async () => (await import('./cdc-covid')).readCdcCovid,
  'cdc-flu': async () => (await import('./cdc-flu')).readCdcFlu,
  'jhu-global': async () => (await import('./jhu-global')).readJhuGlobal,
  'jhu-us': async () => (await import('./jhu-us')).readJhuUs,
  'nyt-states': async () => (await import('./nyt-states')).readNytStates,
};

/** Throws an InputError if a file is missing, cut short or not what the publisher promises. */
export async function loadSource(id: string, readFile: ReadFile): Promise<Dataset> {
  const source = sourceInfo(id);
  if (source.files.length === 0) return loadBundled(source);
  const downloads = new Map<SourceFile, Uint8Array<ArrayBuffer>>();
  const download = async (file: SourceFile): Promise<void> => {
    const bytes = await readFile(file);
    if (bytes) downloads.set(file, bytes);
    else if (!file.optional) throw new InputError(`${file.path} was not found.`);
  };
  const [read] = await Promise.all([READERS[id](), ...source.files.map(download)]);
  return toDataset(source, await read(downloads));
}
