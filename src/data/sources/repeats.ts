// A publisher may add rows for age groups or other targets. Where those are not told apart, the last would pass for the total.
import { type Download, FileFault } from './files';

/** So many may be slips. */
const MOST_CLASHES = 10;

/** Settles one file's rows for the same place and week. Those that disagree are missing, and many are a fault. */
export function settlerFor(file: Download): (earlier: number | undefined, value: number) => number {
  let clashes = 0;
  return (earlier, value) => {
    if (earlier === undefined || Object.is(earlier, value)) return value;
    if (++clashes <= MOST_CLASHES) return Number.NaN;
    throw new FileFault(
      file,
      'has several numbers for one place and week: its publisher may have added groups or changed the layout',
    );
  };
}
