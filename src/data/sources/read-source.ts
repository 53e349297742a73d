import { errorMessage, InputError, isInputError } from '../input-error';
import type { Dataset } from '../series';
import type { SourceInfo } from './catalog';
import { type Contents, toDataset } from './contents';
import { type Downloads, FileFault, type ReadFile, type SourceFile } from './files';

type Reader = (downloads: Downloads) => Contents | Promise<Contents>;

/**
 * Throws an InputError if a needed file is missing, cut short or not what the publisher promises. An optional one is
 * then left out, and `onNotice` is told.
 */
export async function readSource(
  source: SourceInfo,
  readFile: ReadFile,
  onNotice?: (text: string) => void,
): Promise<Dataset> {
  const { id, files = {} } = source;
  const downloads: Downloads = {};
  const goOnWithout = (key: string | undefined, error: unknown): void => {
    if (!key || !files[key].optional || !isInputError(error)) throw error;
    delete downloads[key];
    onNotice?.(`${errorMessage(error)} The rest of the data is unaffected.`);
  };
  const download = async ([key, file]: [string, SourceFile]): Promise<void> => {
    const bytes = await readFile(file).catch((error: unknown) => void goOnWithout(key, error));
    if (bytes) downloads[key] = { name: file.path.slice(file.path.indexOf('/') + 1), bytes };
    else if (!file.optional) throw new InputError(`${file.path} was not found.`);
  };
  const reader: Promise<{ read: Reader }> = import(`./readers/${id}.ts`);
  const [{ read }] = await Promise.all([reader, ...Object.entries(files).map(download)]);
  for (;;) {
    try {
      return toDataset(source, await read(downloads));
    } catch (error) {
      goOnWithout(
        Object.keys(downloads).find((key) => error instanceof FileFault && error.file === downloads[key]),
        error,
      );
    }
  }
}
