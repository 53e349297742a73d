// Columns such as "Current week, flag", which annotate another column and never group its rows.

import type { Column } from './column';
import type { ReadCell, Table } from './table';

const FLAG = /[\s,_-]+flag$/i;

export function isFlagColumn(table: Table, { name }: Column): boolean {
  return FLAG.test(name) && table.find(name.replace(FLAG, '')) !== undefined;
}

/** In the CDC's tables, an empty count flagged "-" means that no case was reported. */
export function withFlaggedZeros(table: Table, columns: number[], read: ReadCell): ReadCell {
  const flags = new Map<number, number>();
  for (const flag of table.columns.filter((column) => isFlagColumn(table, column))) {
    const { index } = table.find(flag.name.replace(FLAG, '')) as Column;
    if (columns.includes(index) && flag.factor.labels.includes('-')) flags.set(index, flag.index);
  }
  if (flags.size === 0) return read;
  table.decisions.note('Empty counts with the flag "-" were taken as zero.');
  return (row, column) => {
    const value = read(row, column);
    return Number.isNaN(value) && table.grid.cell(row, flags.get(column) ?? column) === '-' ? 0 : value;
  };
}
