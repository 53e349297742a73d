import { useMemo } from 'react';
import type { Day } from '../../data/days';
import type { Series } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import type { FitResult, Fitter } from '../../engine/result';
import type { RegionGroup } from '../../evaluation/groups';
import { correctingFitter } from '../../evaluation/record';
import { isStale, OLDEST_REPORT } from '../../observation/staleness';
import { isCorrected } from '../../state/requests';
import { type BatchRun, requestKey, useBatch } from '../../state/use-batch';
import { useView } from '../../state/view';
import { type Row, rowOf, withLaggardsMarked } from './rows';

const NAME_ORDER = new Intl.Collator('en', { numeric: true });

export interface RegionRun {
  run: BatchRun<unknown>;
  /** In order of name. */
  rows: Row[];
  /** Whole results, if they were asked for. */
  results: FitResult[];
}

function chosenFirst(regions: readonly Series[], chosen: string): Series[] {
  return regions.toSorted((a, b) => Number(b.region === chosen) - Number(a.region === chosen));
}

/** Fits every region of the group as `request` fits its own. `day` is the present, if they share one. */
export function useRows(
  request: FitRequest,
  group: RegionGroup,
  day: Day | undefined,
  keepResults: boolean,
): RegionRun {
  const shared = { ...request, horizon: 7, brief: true };
  const corrected = useView((view) => isCorrected(view, request));
  const fitOne = async (series: Series, fitter: Fitter): Promise<Row & { result?: FitResult }> => {
    const population = series.region === request.region ? request.population : undefined;
    const outcome = await fitter({ ...shared, region: series.region, population });
    if (outcome.status !== 'refused' && day !== undefined && isStale('present', outcome.to, day)) {
      return { series, reason: `Nothing has been reported for over ${OLDEST_REPORT.present} days.` };
    }
    const result = keepResults && outcome.status !== 'refused' ? outcome : undefined;
    return { ...rowOf(series, outcome, population), result };
  };
  const run = useBatch(
    request.dataset,
    ['regions', group.id, requestKey(shared), corrected],
    () => ({
      items: chosenFirst(group.regions, request.region),
      run: fitOne,
      wrapFitter: corrected ? correctingFitter : undefined,
    }),
    { autoStart: true },
  );
  const waiting = useMemo(
    () =>
      group.regions
        .toSorted((a, b) => NAME_ORDER.compare(a.region, b.region))
        .map((series): Row => ({ series })),
    [group],
  );
  const found = useMemo(() => {
    const arrived = new Map<Series, Row>();
    for (const row of run.results) if (row) arrived.set(row.series, row);
    const rows = waiting.map((row) => arrived.get(row.series) ?? row);
    return {
      rows: day === undefined ? rows : withLaggardsMarked(rows),
      results: run.results.flatMap((row) => row?.result ?? []),
    };
  }, [waiting, run.results, day]);
  return { run, ...found };
}
