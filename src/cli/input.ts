import { formatDay, today } from '../data/days';
import { InputError } from '../data/input-error';
import { measuresOf, withMeasure } from '../data/other-measures';
import { type Dataset, latestDay } from '../data/series';
import { loadSourceDataset } from '../node/mirror';
import { isStale } from '../observation/staleness';
import type { Arguments, Flags } from './command';
import { FILE_FLAGS, readUserFiles } from './file-input';
import { readProject } from './project-file';
import { warnOfUnusedView } from './unused-view';

export const INPUT_USAGE = '(--source ID | --file FILE | --project FILE)';

export const INPUT_FLAGS: Flags = {
  source: { value: 'ID', help: 'A public source, or "examples"' },
  mirror: { value: 'DIR', help: 'Read public sources from this folder (or set CURVECAST_MIRROR)' },
  file: { value: 'FILE', help: 'Your own CSV, TSV, xlsx or Parquet file' },
  project: { value: 'FILE', help: 'The data of a project file' },
  ...FILE_FLAGS,
};

/** A script that runs every week would not notice that its data have stopped. */
export function warnIfOld(dataset: Dataset): void {
  const end = latestDay(dataset);
  if (dataset.dated && !dataset.simulated && isStale('present', end, today()))
    console.error(
      `The reports end on ${formatDay(end, true)}, so the answers describe that time, not today.`,
    );
}

export async function loadInput(args: Arguments): Promise<Dataset> {
  const source = args.text('source');
  const [file, project] = [args.text('file'), args.text('project')];
  if (source !== undefined && file !== undefined) throw new InputError('Give --source or --file, not both.');
  if (project !== undefined && (source ?? file) !== undefined)
    throw new InputError('Give --project alone. To add a file to it, use: curvecast update');
  if (file !== undefined)
    return (await readUserFiles(file, args, { breakdowns: args.has('include'), switchesMeasure: true }))
      .dataset;
  const opened = project === undefined ? undefined : await readProject(project);
  const id = source ?? opened?.view.source;
  if (id === undefined)
    throw new InputError('Name the data with --source ID or --file FILE, or with --project FILE.');
  const dataset = opened?.dataset ?? (await loadSourceDataset(id, args.text('mirror')));
  if (opened) warnOfUnusedView(opened.view, dataset, args);
  const measure = args.text('measure') ?? dataset.measure.name;
  const chosen = withMeasure(dataset, measure);
  if (!chosen) {
    const names = measuresOf(dataset).map(({ name }) => `"${name}"`);
    console.error(
      `${project ?? source} has no measure "${measure}", only ${names.join(', ')}. The first is used.`,
    );
  }
  return chosen ?? dataset;
}
