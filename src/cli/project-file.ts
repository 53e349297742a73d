import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { errorMessage, InputError, isInputError } from '../data/input-error';
import { decodeProject, type Project } from '../state/project';
import { readBytes } from './file-input';

export async function readProject(path: string): Promise<Project> {
  const text = new TextDecoder().decode(await readBytes(path));
  try {
    return decodeProject(text);
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** By way of a second file, so that a full disk leaves the old project whole. */
export function writeProject(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new InputError(`Cannot write ${path}: ${errorMessage(error)}`);
  }
}
