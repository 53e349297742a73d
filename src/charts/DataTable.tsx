import { type ReactNode, useState } from 'react';
import { formatCount, formatNumber, plural } from './format';

/** Numbers are kept unrounded, for export. */
export interface Table {
  columns: readonly string[];
  rows: readonly (readonly (string | number)[])[];
}

/** Laying out a thousand rows at once would stall the page. */
const PAGE = 150;

function cellText(cell: string | number): string {
  if (typeof cell === 'string') return cell;
  return Math.abs(cell) >= 100 && Math.abs(cell) < 1e13 ? formatCount(cell) : formatNumber(cell);
}

export function DataTable({
  table: { columns, rows },
  caption,
}: {
  table: Table;
  caption: string;
}): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const align = columns.map((_, i) =>
    rows.some((row) => typeof row[i] === 'number') ? 'number' : undefined,
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="chart-table" tabIndex={0} aria-label={`Table: ${caption}`}>
      <table className="table">
        <thead>
          <tr>
            {[...columns.entries()].map(([i, column]) => (
              <th key={i} scope="col" className={align[i]}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.slice(0, shown).entries()].map(([r, row]) => (
            <tr key={r}>
              {[...row.entries()].map(([i, cell]) => (
                <td key={i} className={align[i]}>
                  {cellText(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <button type="button" className="button quiet small" onClick={() => setShown(shown + PAGE)}>
          Show more ({plural(rows.length - shown, 'row')} left)
        </button>
      )}
    </section>
  );
}
