import { InputError } from '../../input-error';
import { type Decisions, type Doubt, quoted, ReadError } from '../decisions';
import type { Choice } from '../options';

const WESTERN = 'windows-1252';
const UNICODE: Choice[] = [
  { value: 'utf-8', label: 'UTF-8' },
  { value: 'utf-16le', label: 'UTF-16' },
  { value: 'utf-16be', label: 'UTF-16, big-endian' },
];
const CODE_PAGES: Choice[] = Object.entries({
  [WESTERN]: 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  gbk: 'Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  macintosh: 'Old Mac',
}).map(([value, script]) => ({ value, label: `${script} (${value})` }));

const SAMPLE_BYTES = 4096;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new ReadError(`${quoted(encoding)} is not the name of a text encoding.`, 'encoding');
  }
  // As a stream, because some versions of Node otherwise take Windows-1252 for Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** By the byte-order mark, or by the zero bytes that go with every digit and Latin letter. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Text has next to no control characters, apart from tabs and line ends. */
function refuseBinary(sample: string): void {
  const controls = [...sample].filter((letter) => letter < ' ' && !'\t\r\n\0\u001b'.includes(letter)).length;
  if (controls > 4 && controls > sample.length / 50) {
    throw new InputError('This is not a table: it is neither text, an xlsx workbook nor a Parquet file.');
  }
}

/** The stretches of bytes outside ASCII, as start and end. */
function* highRuns(bytes: Uint8Array): Generator<[number, number]> {
  for (let start = 0; start < bytes.length; start++) {
    if (bytes[start] < 0x80) continue;
    let end = start;
    while (bytes[end] >= 0x80) end++;
    yield [start, end];
    start = end;
  }
}

/** Western text has its accents one or two at a time; other scripts fill whole words. */
function guessLegacy(bytes: Uint8Array): string | Doubt {
  let [runs, long, unicode, firstLong] = [0, 0, 0, -1];
  for (const [start, end] of highRuns(bytes)) {
    if (end - start > 1 && asUtf8(bytes.subarray(start, end))) unicode++;
    else if (end - start > 2 && long++ === 0) firstLong = start;
    if (++runs === 1000) break;
  }
  if (unicode >= runs / 2) return 'utf-8';
  if (long < runs / 5) return WESTERN;
  const row = decodeAs(WESTERN, bytes.subarray(0, firstLong)).split(/\r\n?|\n/).length;
  return {
    ask: `Row ${row} has text that is neither UTF-8 nor Western European. Which encoding is it in?`,
    among: CODE_PAGES,
  };
}

/** UTF-8 that was edited in a Western code page, so that some letters are in each. */
function decodeMixed(bytes: Uint8Array): string {
  const western = decodeAs(WESTERN, bytes);
  const lenient = new TextDecoder();
  let [text, done] = ['', 0];
  for (const [start, end] of highRuns(bytes)) {
    const letters = lenient.decode(bytes.subarray(start, end));
    text += western.slice(done, start) + (letters.includes('\ufffd') ? western.slice(start, end) : letters);
    done = end;
  }
  return text + western.slice(done);
}

export function decodeText(bytes: Uint8Array, decisions: Decisions): string {
  const wide = utf16Order(bytes);
  refuseBinary(decodeAs(wide ?? WESTERN, bytes.subarray(0, SAMPLE_BYTES)));
  const utf8 = wide ? undefined : asUtf8(bytes);
  const guess = wide ?? (utf8 === undefined ? guessLegacy(bytes) : 'utf-8');
  const encoding = decisions.settle('encoding', guess, [...UNICODE, ...CODE_PAGES]);
  if (encoding === WESTERN) {
    decisions.noteGuess(
      'encoding',
      'The file is not UTF-8, and was read as Windows-1252. Check the accents in its names.',
    );
  }
  if (encoding !== 'utf-8') return decodeAs(encoding, bytes);
  if (utf8 !== undefined) return utf8;
  decisions.note('Some letters are not UTF-8, and were read as Windows-1252.', 'encoding');
  return decodeMixed(bytes);
}
