import type { Cell } from './text';

export type DecimalMark = 'point' | 'comma';

const MAX_LENGTH = 40;
const POINT = /^[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const COMMA = /^[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i;

/** Without footnote marks, a percentage or an interval in brackets, a percent sign, and the separators that are never a decimal mark. */
function bare(text: string): string {
  return text
    .replace(/[*†‡¹²³⁰-⁹]+$| ?(\[\w\]|\([a-z]\))$/i, '')
    .normalize('NFKC')
    .replace(/^[~≈] ?|(?<=[\d%]) \([\d.,; –-]+%?\)$/g, '')
    .replace(/ ?%$/, '')
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '')
    .trim();
}

/** Undefined unless the cell is a number under that convention. */
export function parseNumber(cell: Cell, mark: DecimalMark): number | undefined {
  if (typeof cell === 'number') return cell;
  if (cell.length > MAX_LENGTH) return undefined;
  const pattern = mark === 'point' ? POINT : COMMA;
  const text = pattern.test(cell) ? cell : bare(cell);
  if (!pattern.test(text)) return undefined;
  const value = Number(
    mark === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : undefined;
}

export function isNumber(cell: Cell): boolean {
  return (parseNumber(cell, 'point') ?? parseNumber(cell, 'comma')) !== undefined;
}

/** The one decimal mark with which the cell makes sense; `either` if it then means two different numbers. */
export function impliedMark(cell: Cell): DecimalMark | 'either' | undefined {
  const point = parseNumber(cell, 'point');
  const comma = parseNumber(cell, 'comma');
  if (point === comma) return undefined;
  if (point === undefined) return 'comma';
  return comma === undefined ? 'point' : 'either';
}
