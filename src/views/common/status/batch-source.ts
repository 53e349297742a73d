import { sourceLine } from '../../../charts/source-line';
import { findRegion, type Series } from '../../../data/series';
import type { FitRequest } from '../../../engine/request';
import { modelInfo } from '../../../models/registry';

/** The source line of a chart made from fits of these regions; by default, of the request's own. */
export function batchSource({ dataset, model, region }: FitRequest, regions?: readonly Series[]): string {
  const credits = new Set(
    (regions ?? [findRegion(dataset, region)]).map((series) => sourceLine(dataset, series)),
  );
  const isOnePublisher =
    credits.size > 1 && [...credits].every((credit) => credit.startsWith(dataset.credit));
  return `${isOnePublisher ? dataset.credit : [...credits].join('; ')} · Model: ${modelInfo(model).name}`;
}
