export type Cell = string | number | undefined;

/** A spreadsheet would run text that starts like this as a formula. */
const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined || !Number.isFinite(cell) ? '' : String(cell);
  const isNumber = /^[+-]?\d+(\.\d+)?$/.test(cell);
  const text = FORMULA_START.test(cell) && !isNumber ? `'${cell}` : cell;
  // Semicolons and tabs are quoted too, as some locales' spreadsheets split on them.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV text with a final line end. Missing numbers are empty; text that looks like a formula gets an apostrophe. */
export function toCsv(rows: Iterable<readonly Cell[]>): string {
  let text = '';
  for (const row of rows) text += `${row.map(formatCell).join(',')}\n`;
  return text;
}
