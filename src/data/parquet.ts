import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import {
  type ColumnData,
  type Compressors,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
} from 'hyparquet';

const compressors: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
};
const CODECS = ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(compressors)];

export interface RowGroup {
  length: number;
  /** Await one column before the next: with several under way, a damaged file leaves a rejection that nothing can catch. */
  column(name: string): Promise<unknown[]>;
}

export interface Parquet {
  metadata: FileMetaData;
  /** Without nested columns. */
  names: string[];
  /** A compression that cannot be undone here. */
  foreignCodec?: string;
  groups: RowGroup[];
}

/** Throws on a damaged file, here or when a column is read. Dates are what `dateFromDays` makes of them. */
export function openParquet(bytes: Uint8Array, dateFromDays: (days: number) => unknown): Parquet {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  let rowsBefore = 0;
  const groups = metadata.row_groups.map(({ num_rows: rows }): RowGroup => {
    const [rowStart, length] = [rowsBefore, Number(rows)];
    rowsBefore += length;
    return {
      length,
      async column(name) {
        const cells: unknown[] = [];
        const onChunk = ({ columnData }: ColumnData): void => {
          for (let i = 0; i < columnData.length; i++) cells.push(columnData[i]);
        };
        const range = { rowStart, rowEnd: rowStart + length, columns: [name] };
        await parquetRead({ file, metadata, compressors, parsers: { dateFromDays }, ...range, onChunk });
        if (cells.length !== length) throw new RangeError(`${name} has too few or too many values`);
        return cells;
      },
    };
  });
  const codecs = metadata.row_groups.flatMap(({ columns }) =>
    columns.map(({ meta_data }) => meta_data?.codec),
  );
  return {
    metadata,
    names: parquetSchema(metadata).children.flatMap(({ element, children }) =>
      children.length > 0 ? [] : [element.name],
    ),
    foreignCodec: codecs.find((codec) => codec && !CODECS.includes(codec)),
    groups,
  };
}
