import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { InputError } from '../../input-error';
import { LIMITS, megabytes } from '../limits';

/** Deflate expands at most about a thousandfold, so this bounds what one step can unpack. */
const PIECE_BYTES = 16_384;

export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Ends the reading early. */
  enough?(): boolean;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A zip archive of XML parts, each read as a stream and never held whole. */
export class XmlArchive {
  private readonly sizes = new Map<string, number>();

  constructor(private readonly bytes: Uint8Array) {
    let total = 0;
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (this.sizes.has(name)) throw new RangeError(`${name} is listed twice`);
        this.sizes.set(name, originalSize);
        total += originalSize;
        return false;
      },
    });
    if (total > LIMITS.unpackedBytes) {
      throw new InputError(
        `The workbook unpacks to ${megabytes(total)}, and the limit is ${megabytes(LIMITS.unpackedBytes)}. Save the sheet as CSV.`,
      );
    }
  }

  has(path: string): boolean {
    return this.sizes.has(path);
  }

  /** An absent part has no content. */
  read(path: string, handlers: XmlHandlers): void {
    let allowance = this.sizes.get(path);
    if (allowance === undefined) return;
    const parser = new SaxesParser({ position: false, xmlns: false });
    parser.on('opentag', ({ name, attributes }) => handlers.open?.(localName(name), attributes));
    parser.on('closetag', ({ name }) => handlers.close?.(localName(name)));
    parser.on('text', (text) => handlers.text?.(text));
    parser.on('cdata', (text) => handlers.text?.(text));

    const decoder = new TextDecoder();
    let finished = false;
    const unzip = new Unzip((file) => {
      if (file.name !== path) return;
      file.ondata = (error, data, final) => {
        if (error) throw error;
        allowance = (allowance as number) - data.length;
        if (allowance < 0) throw new RangeError(`${path} is larger than the archive says`);
        parser.write(decoder.decode(data, { stream: !final }));
        finished = final;
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    for (let at = 0; at < this.bytes.length && !finished; at += PIECE_BYTES) {
      unzip.push(this.bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= this.bytes.length);
      if (handlers.enough?.()) return;
    }
    parser.close();
  }
}
