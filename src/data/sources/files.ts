import { InputError } from '../input-error';

export interface SourceFile {
  /** Its place in a mirror folder. */
  path: string;
  url: string;
  /** The source is of use without it, so it may be absent or faulty. */
  optional?: boolean;
}

/** Resolves to undefined if there is no such file, and rejects on any other failure. */
export type ReadFile = (file: SourceFile) => Promise<Uint8Array<ArrayBuffer> | undefined>;

export interface Download {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** By the keys of the source's `files`. Only an optional one can be absent. */
export type Downloads = Partial<Record<string, Download>>;

/** A download is not what its publisher promises. */
export class FileFault extends InputError {
  constructor(
    readonly file: Download,
    problem: string,
  ) {
    super(`${file.name}${problem.startsWith(',') ? '' : ' '}${problem}.`);
  }
}
