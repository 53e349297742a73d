import { formatPeople, formatRange } from '../../../charts/format';
import { sourceLine } from '../../../charts/source-line';
import { findRegion, type Series } from '../../../data/series';
import type { Band } from '../../../engine/bands';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import { info } from '../../../models/velocity/info';

/** What every part of the panel draws on. */
export interface Shown {
  request: FitRequest;
  result: FitResult;
  series: Series;
  dated: boolean;
  measure: string;
  source: string;
  busy: boolean;
  /** Axes hold still until this changes. */
  scaleKey: string;
}

export function shownOf(request: FitRequest, result: FitResult): Shown | undefined {
  const { dataset } = request;
  const series = findRegion(dataset, result.region);
  return (
    series && {
      request,
      result,
      series,
      dated: dataset.dated,
      measure: dataset.measure.name,
      source: `${sourceLine(dataset, series)} · Model: ${info.name}`,
      busy: result.status === 'sampling',
      scaleKey: [dataset.id, result.region, result.from, result.asOf, result.series.cases.length].join(),
    }
  );
}

/** The 95% range in brackets, kept on one line. */
export function rangeOn({ q025, q975 }: Band, index: number): string {
  return `(${formatRange(q025[index], q975[index], formatPeople)})`.replaceAll(' ', '\u00a0');
}
