// Tables that are laid out for a reader, and not with a row for each date.
import { withDaysStacked } from './calendar-grid';
import { withSeasonsStacked } from './seasons';
import { withSectionsAsColumn } from './sections';
import type { Table } from './table';

/** The table itself, unless it is one of those. */
export function rearranged(table: Table): Table {
  return withSectionsAsColumn(table) ?? withDaysStacked(table) ?? withSeasonsStacked(table) ?? table;
}
