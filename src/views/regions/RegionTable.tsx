import { useVirtualizer } from '@tanstack/react-virtual';
import { type CSSProperties, type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { Icon } from '../common/Icon';
import { RegionRow, type RowContext } from './RegionRow';
import { type Row, type Sort, type SortKey, sparkWeeks } from './rows';
import './table.css';

/** As in the style sheet. */
const ROW_HEIGHT = 48;

interface Props {
  /** Not empty. */
  rows: readonly Row[];
  sort: Sort;
  onSort(sort: Sort): void;
  selected?: string;
  context: RowContext;
}

/** Only the rows in view are drawn. */
export function RegionTable({ rows, sort, onSort, selected, context }: Props): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    useFlushSync: false,
  });
  const reveal = useEffectEvent((region: string | undefined) => {
    const index = rows.findIndex(({ series }) => series.region === region);
    if (index >= 0) scroller.current?.scrollTo({ top: (index - 1) * ROW_HEIGHT });
  });
  useEffect(() => reveal(selected), [selected]);

  const heading = (key: SortKey, label: string, className?: string): ReactNode => {
    const direction = sort.descending ? 'descending' : 'ascending';
    const descending = key === sort.key ? !sort.descending : key !== 'name' && key !== 'reliability';
    const choose = (): void => {
      onSort({ key, descending });
      scroller.current?.scrollTo({ top: 0 });
    };
    return (
      <th key={key} scope="col" className={className} aria-sort={key === sort.key ? direction : undefined}>
        <button type="button" onClick={choose}>
          {label}
          <Icon name="chevron" />
        </button>
      </th>
    );
  };
  const items = list.getVirtualItems();
  const below = list.getTotalSize() - (items.at(-1)?.end ?? 0);
  return (
    <section ref={scroller} className="regions-table" aria-label="Table of regions">
      <table className="table" aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {heading('name', 'Region')}
            {heading('trend', 'Trend', 'regions-trend')}
            {context.quantities.map(({ sort: key, label }) => heading(key, label, `number regions-${key}`))}
            <th scope="col" className="regions-spark">
              Last {sparkWeeks(rows[0].series)} weeks
            </th>
            {heading('reliability', 'Fit')}
            {context.inside.size > 0 && (
              <th scope="col" className="regions-inside">
                <span className="visually-hidden">Inside</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody style={{ '--above': `${items[0]?.start ?? 0}px`, '--below': `${below}px` } as CSSProperties}>
          {items.map(({ index }) => {
            const { region } = rows[index].series;
            return (
              <RegionRow
                key={index}
                row={rows[index]}
                index={index}
                selected={region === selected}
                context={context}
              />
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
