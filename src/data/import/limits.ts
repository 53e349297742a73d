import { InputError } from '../input-error';

const MEGABYTE = 1_000_000;

export const LIMITS = {
  fileBytes: 500 * MEGABYTE,
  unpackedBytes: 1000 * MEGABYTE,
  rows: 10_000_000,
  columns: 50_000,
  cells: 200_000_000,
  regions: 100_000,
  spanYears: 130,
  /** Regions times periods. */
  counts: 100_000_000,
  mapBytes: 100 * MEGABYTE,
  mapAreas: 20_000,
  /** After detail that no screen shows has been dropped. */
  mapPoints: 1_000_000,
} as const;

export function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

export function megabytes(bytes: number): string {
  return `${grouped(Math.ceil(bytes / MEGABYTE))} MB`;
}

/** Call it before the file is read into memory. */
export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}. ` +
      'Leave out the columns or regions that you do not need.',
  );
}

export function checkLimit(what: 'rows' | 'columns' | 'cells' | 'regions', count: number): void {
  if (count > LIMITS[what]) {
    throw new InputError(`The file has more ${what} than the limit of ${grouped(LIMITS[what])}.`);
  }
}
