import { type ReactNode, useMemo } from 'react';
import { Choropleth, HATCHED, NO_VALUE } from '../../charts/maps/Choropleth';
import type { Geography } from '../../charts/maps/shapes';
import type { LegendItem } from '../../charts/marks/Legend';
import type { Readout } from '../../charts/Tooltip';
import { BY_LEVEL, byRate, byTrend, RATES, restsOnFewCases } from './colouring';
import type { Row } from './rows';
import { readoutOf } from './wording';

interface Props {
  label: string;
  geography: Geography;
  shows: 'trend' | 'level' | keyof typeof RATES;
  rows: readonly Row[];
  /** Those that pass the table's filter, in its order. */
  shown: readonly Row[];
  selected?: string;
  highlighted?: string;
  onSelect(region: string | undefined): void;
}

export function RegionMap({ shows, rows, shown, ...map }: Props): ReactNode {
  const look = useMemo(() => {
    const isOfFew = (row: Row): boolean => shows === 'next' && restsOnFewCases(row);
    const steady = rows.filter((row) => !isOfFew(row));
    const colouring =
      shows === 'trend' ? byTrend(rows) : shows === 'level' ? BY_LEVEL : byRate(steady, RATES[shows].of);
    // A pale fill would pass for the lowest level.
    const lacksLevel = ({ finding }: Row): boolean =>
      shows === 'level' && finding !== undefined && finding.level?.now === undefined;
    const isBehind = ({ finding }: Row): boolean => shows === 'trend' && Boolean(finding?.isBehind);
    const unreliable = (row: Row): boolean =>
      row.finding?.reliable === false || isOfFew(row) || lacksLevel(row) || isBehind(row);
    const legend: LegendItem[] = [...colouring.legend];
    if (shown.some(unreliable))
      legend.push({
        label: shown.some(lacksLevel)
          ? 'No level: too few cases or seasons'
          : shown.some(isOfFew)
            ? 'Too few cases for a reliable rate'
            : shown.some(isBehind)
              ? 'Out of date, or not reliable'
              : 'Not reliable',
        colour: HATCHED,
        shape: 'box',
      });
    legend.push({ label: 'No estimate shown', colour: NO_VALUE, shape: 'box' });
    const fills = new Map(
      shown.map((row) => [row.series.region, unreliable(row) ? HATCHED : (colouring.fill(row) ?? NO_VALUE)]),
    );
    return { fills, legend, strong: colouring.strong };
  }, [shows, rows, shown]);
  const describe = (region: string): Readout =>
    readoutOf(rows.find((row) => row.series.region === region) as Row);
  return <Choropleth {...map} {...look} describe={describe} />;
}
