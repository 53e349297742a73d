import { InputError } from '../../input-error';
import { isNumber } from '../cells/numbers';
import { nameKey } from '../cells/text';
import { looksLikeDate } from '../cells/written-date';
import { type Decisions, type Doubt, listed, quoted, ReadError } from '../decisions';
import type { Choice } from '../options';
import type { Grid } from './grid';
import { type Sheet, Workbook } from './workbook';

const PEEK_ROWS = 50;
const MAX_PEEKED_SHEETS = 40;

const toChoice = ({ name }: Sheet): Choice => ({ value: name, label: name });

/** 2 for a sheet with a run of dates, 1 for one with only numbers, and 0 for a cover or notes. */
function promise(grid: Grid): number {
  const rows = Array.from({ length: Math.min(grid.rowCount, PEEK_ROWS) }, (_, row) =>
    grid.row(row).slice(0, 30),
  );
  const cells = rows.flat();
  const [dates, numbers] = [looksLikeDate, isNumber].map((test) => cells.filter(test).length);
  if (dates >= 2 && dates + numbers >= 4) return 2;
  return numbers >= 4 ? 1 : 0;
}

function guessSheet(workbook: Workbook): string | Doubt {
  const visible = workbook.sheets.filter(({ hidden }) => !hidden);
  let likely = visible.length > 0 ? visible : workbook.sheets;
  if (likely.length > 1 && likely.length <= MAX_PEEKED_SHEETS) {
    const promises = likely.map((sheet) => promise(workbook.read(sheet, PEEK_ROWS)));
    likely = likely.filter((_, i) => promises[i] === Math.max(...promises));
  }
  if (likely.length === 1) return likely[0].name;
  const names = listed(likely.map(({ name }) => quoted(name)));
  return {
    ask: `The workbook has several sheets that could hold the data: ${names}. Which is it?`,
    among: likely.map(toChoice),
  };
}

export function readXlsx(bytes: Uint8Array, decisions: Decisions): Grid {
  const workbook = new Workbook(bytes);
  const { sheets } = workbook;
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.');
  const wanted = decisions.options.sheet ?? guessSheet(workbook);
  const sheet =
    typeof wanted === 'string'
      ? (sheets.find(({ name }) => nameKey(name) === nameKey(wanted)) ?? sheets[Number(wanted) - 1])
      : undefined;
  const name = decisions.record({ option: 'sheet', choices: sheets.map(toChoice) }, sheet?.name ?? wanted);
  if (!sheet) {
    throw new ReadError(
      `The workbook has no sheet ${quoted(name)}. It has ${listed(sheets.map(({ name }) => quoted(name)))}.`,
      'sheet',
    );
  }
  if (sheets.length > 1)
    decisions.noteGuess('sheet', `The sheet ${quoted(name)} was read, of the workbook's ${sheets.length}.`);
  return workbook.read(sheet);
}
