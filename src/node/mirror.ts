import { readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { errorMessage, InputError } from '../data/input-error';
import type { Dataset } from '../data/series';
import { download } from '../data/sources/download';
import type { ReadFile } from '../data/sources/files';
import { loadSource } from '../data/sources/registry';

/** A source's data from the mirror folder (by default CURVECAST_MIRROR), or else from its publisher. */
export function loadSourceDataset(id: string, mirror: string | undefined): Promise<Dataset> {
  return loadSource(
    id,
    async (file) => {
      const folder = await findMirror(mirror);
      return folder ? readFromMirror(folder)(file) : download(file.url);
    },
    console.error,
  );
}

/** The absolute path of the mirror, if the flag or the environment names one. */
export async function findMirror(flag: string | undefined): Promise<string | undefined> {
  const folder = flag || process.env.CURVECAST_MIRROR;
  if (!folder) return undefined;
  const found = await stat(folder).catch(() => undefined);
  if (!found?.isDirectory()) throw new InputError(`The mirror ${folder} is not a folder.`);
  return resolve(folder);
}

function readFromMirror(folder: string): ReadFile {
  return ({ path, optional }) =>
    readFile(join(folder, path)).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw new InputError(`Cannot read ${path}: ${errorMessage(error)}`);
      if (!optional) throw new InputError(`The mirror ${folder} has no ${path}.`);
      return undefined;
    });
}
