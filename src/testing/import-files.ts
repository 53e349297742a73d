// Writes and reads users' files for the importer's tests.
import { strToU8, zipSync } from 'fflate';
import { dayToText, formatIsoDay, isoDay } from '../data/days';
import type { ImportOptions } from '../data/import/options';
import { type FileInput, type Problem, type Reading, readFiles, UserFile } from '../data/import/read-files';
import { escapeMarkup } from '../data/markup';
import { withRole } from '../data/other-measures';
import type { Dataset, Series } from '../data/series';

export type Content = string | Uint8Array;

export interface SecondFile {
  name?: string;
  content: Content;
  options?: ImportOptions;
}

function inputOf({ name = 'file', content, options = {} }: SecondFile): FileInput {
  return { file: new UserFile(name, typeof content === 'string' ? strToU8(content) : content), options };
}

export function reading(
  content: Content,
  options: ImportOptions = {},
  ...second: SecondFile[]
): Promise<Reading> {
  return readFiles([{ content, options }, ...second].map(inputOf), { breakdowns: true });
}

/** Fails with the importer's message unless the file is read. */
export async function imported(...input: Parameters<typeof reading>): Promise<Dataset> {
  const { dataset, files } = await reading(...input);
  if (!dataset) throw new Error(files.find(({ problem }) => problem)?.problem?.message);
  return dataset;
}

/** The files, read as an update. */
export function updating(base: Dataset, ...files: (Content | SecondFile)[]): Promise<Reading> {
  const named = files.map((file) =>
    typeof file === 'object' && 'content' in file ? file : { content: file },
  );
  return readFiles(named.map(inputOf), { base, breakdowns: true });
}

/** Fails if the file is read. */
export async function refusal(...input: Parameters<typeof reading>): Promise<Problem> {
  const { dataset, files } = await reading(...input);
  if (dataset) throw new Error(`It was read as ${JSON.stringify(outline(dataset))}`);
  return files.find(({ problem }) => problem)?.problem as Problem;
}

/** Each region as `first date/step: counts`, with `_` for a missing count. */
export function outline(
  { regions, dated }: Dataset,
  measure: 'cases' | 'deaths' | 'recovered' = 'cases',
): Record<string, string> {
  const line = (series: Series): string =>
    `${dayToText(series.start, dated)}/${series.step}: ${Array.from((measure === 'cases' ? series : withRole(series, measure))?.values ?? [], (count) => (Number.isNaN(count) ? '_' : count)).join(' ')}`;
  return Object.fromEntries(regions.map((series) => [series.region, line(series)]));
}

/** A header, then the rows that `rowsOn` gives for each of `count` dates. */
export function dailyTable(
  header: string,
  count: number,
  rowsOn: (date: string, index: number) => string | string[],
  step = 1,
): string {
  const rows = Array.from({ length: count }, (_, i) =>
    rowsOn(formatIsoDay(isoDay('2021-03-13') + step * i), i),
  );
  return `${[header, ...rows.flat()].join('\n')}\n`;
}

export type SheetCell = string | number | Date | undefined;

/** A small xlsx file, with shared strings and date styles as Excel writes them. */
export function workbook(sheets: Record<string, SheetCell[][]>, from1904 = false): Uint8Array {
  const strings: string[] = [];
  const letters = (column: number): string =>
    (column >= 26 ? letters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
  const cellXml = (cell: SheetCell, reference: string): string => {
    if (cell === undefined || cell === '') return '';
    if (typeof cell === 'string') return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    return `<c r="${reference}" s="1"><v>${cell.getTime() / 864e5 + (from1904 ? 24_107 : 25_569)}</v></c>`;
  };
  const rowXml = (cells: SheetCell[], row: number): string =>
    cells.length > 0
      ? `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, `${letters(column)}${row + 1}`)).join('')}</row>`
      : '';
  const names = Object.keys(sheets);
  const each = (xml: (name: string, i: number) => string): string => names.map(xml).join('');
  const parts = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr date1904="${Number(from1904)}"/><sheets>${each((name, i) => `<sheet name="${escapeMarkup(name)}" r:id="s${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="s${i}" Target="worksheets/sheet${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${escapeMarkup(text)}</t></si>`).join('')}</sst>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
