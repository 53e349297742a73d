import { useDeferredValue, useMemo } from 'react';
import { SHOWN_TRENDS, type ShownTrend } from '../../engine/trend';
import type { RegionGroup } from '../../evaluation/groups';
import { setView, useParam, useView } from '../../state/view';
import { regionSearch } from '../common/controls/search-regions';
import { currentAnswerOf, parseSort, type Row, type Sort, sortRows } from './rows';

/** The filter and order that the map, the charts and the table share. They are kept in the link. */
export interface Listing {
  /** With those left out, as the CSV has them. */
  matching: Row[];
  shown: Row[];
  sort: Sort;
  typed: string;
  trend?: ShownTrend;
  setSort(sort: Sort): void;
  setTyped(text: string): void;
  setTrend(trend: ShownTrend | undefined): void;
}

export function useListing(rows: readonly Row[]): Listing {
  const [sortText, setSortText] = useParam('sort', '-trend');
  const [typed, setTyped] = useParam('find');
  const [trendText, setTrendText] = useParam('trend');
  const trend = SHOWN_TRENDS.find((name) => name === trendText);
  const search = useDeferredValue(typed.trim());
  const listed = useMemo(() => {
    const sort = parseSort(sortText);
    // Without their counties, which are not rows.
    const places = rows.map(({ series: { region, code } }) => ({ region, code }));
    const found = search ? new Set(regionSearch(places)(search).map(({ region }) => region)) : undefined;
    const wanted = (row: Row): boolean =>
      (!trend || currentAnswerOf(row)?.shown === trend) && (!found || found.has(row.series.region));
    const matching = sortRows(rows.filter(wanted), sort);
    return { sort, matching, shown: matching.filter(({ reason }) => !reason) };
  }, [rows, trend, search, sortText]);
  return {
    ...listed,
    typed,
    trend,
    setTyped,
    setSort: ({ key, descending }) => setSortText(descending ? `-${key}` : key),
    setTrend: (name) => setTrendText(name ?? ''),
  };
}

/** Goes to other regions, without the filters that were meant for these. */
export function openGroup({ id }: Pick<RegionGroup, 'id'>): void {
  const { find: _find, trend: _trend, ...kept } = useView.getState().params;
  setView({ params: { ...kept, group: id } });
  scrollTo(0, 0);
}
