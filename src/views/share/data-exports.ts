import { formatCount, plural } from '../../charts/format';
import type { FitRequest } from '../../engine/request';
import type { Fitter } from '../../engine/result';
import { getPool } from '../../state/pool';
import { drawsCsv } from './draws-csv';
import { fileNameOf, saveFile } from './save-file';
import type { TaskControl } from './use-task';

export async function saveDraws(request: FitRequest, { signal, onProgress }: TaskControl): Promise<string> {
  const outcome = await getPool().fit(request, { signal, onUpdate: ({ progress }) => onProgress(progress) });
  if (outcome.status === 'refused') throw new Error(`There are no draws. ${outcome.reason}`);
  const draws = await getPool().draws(request, { signal });
  if (draws.columns.length === 0) throw new Error('This model has no parameters to export.');
  const reliable = outcome.status === 'reliable';
  const name = fileNameOf([request.region, request.model, reliable ? 'draws' : 'unreliable-draws'], 'csv');
  saveFile(name, await drawsCsv(draws));
  const count = formatCount(draws.chains * draws.drawsPerChain);
  return `Saved ${count} draws as ${name}.${reliable ? '' : ' The chains did not converge: use them for diagnosis only.'}`;
}

const NOTICES_SHOWN = 3;

/** A forecast, so without the view's changes in transmission. */
export async function saveHubForecast(
  request: FitRequest,
  regions: string[],
  { signal, onProgress }: TaskControl,
): Promise<string> {
  const { HUB_HEADER, hubFileName, hubForecast, latestReferenceDate } = await import('../../evaluation/hub');
  const date = latestReferenceDate(request.dataset, request.asOf);
  let done = 0;
  const fitter: Fitter = async (one) => {
    // A population that the user typed belongs to the region on screen.
    const population = one.region === request.region ? one.population : undefined;
    const outcome = await getPool().fit({ ...one, population }, { priority: 'batch', signal });
    onProgress(Math.min(1, ++done / regions.length));
    return outcome;
  };
  const { csv, notices } = await hubForecast(fitter, request, regions, date);
  const more =
    notices.length > NOTICES_SHOWN ? [`(${plural(notices.length - NOTICES_SHOWN, 'more note')}.)`] : [];
  const notes = [...notices.slice(0, NOTICES_SHOWN), ...more].join(' ');
  if (csv === '') throw new Error(`There is no forecast. ${notes}`);
  const name = hubFileName(date, request.model);
  saveFile(name, new Blob([HUB_HEADER, csv], { type: 'text/csv' }));
  return `Saved ${name}. ${notes}`;
}
