import { formatCount } from '../../charts/format';
import type { FitRequest } from '../../engine/request';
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
