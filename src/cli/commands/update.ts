import { existsSync } from 'node:fs';
import { formatDay } from '../../data/days';
import { lastingOf, newMeasures, optInNames } from '../../data/disclosure';
import { type Disease, isOneDisease } from '../../data/diseases';
import { quoted } from '../../data/import/decisions';
import { describeChanges, doubtAbout } from '../../data/import/describe-changes';
import { InputError } from '../../data/input-error';
import { measuresOf } from '../../data/other-measures';
import { type Dataset, firstDay } from '../../data/series';
import { isSmall } from '../../data/small-places';
import type { Changes } from '../../data/update';
import { droppedPlaces } from '../../data/without-small-places';
import { DISEASE_PRESETS } from '../../models/diseases';
import { encodeProject } from '../../state/project';
import { DEFAULT_VIEW } from '../../state/view-shape';
import type { Command } from '../command';
import { FILE_FLAGS, readUserFiles } from '../file-input';
import { FIT_FLAGS, readFitOptions } from '../fit-options';
import { readProject, writeProject } from '../project-file';
import { RELEASE_FLAGS, released, withholdingOf } from '../review';

/** A place that the project keeps back is in every export, and would be new each time. */
function withoutSmall(changes: Changes, { regions }: Dataset): Changes {
  const small = new Set(regions.filter(isSmall).map(({ region }) => region));
  return { ...changes, newRegions: changes.newRegions.filter((region) => !small.has(region)) };
}

function describeDisease(disease: Disease): string {
  if (disease === 'custom')
    return 'The file names no disease that has a preset. With --disease, the forecast can allow for how it spreads.';
  const { name } = DISEASE_PRESETS[disease];
  return `The disease was taken to be ${isOneDisease(disease) ? name : name.toLowerCase()}. (--disease)`;
}

/** Other commands' --measure picks such a column. Here it would put that column's name on other counts. */
function refuseTakenName(dataset: Dataset): void {
  const [{ name }, ...others] = measuresOf(dataset);
  if (others.some((other) => other.name.toLowerCase() === name))
    throw new InputError(
      `Nothing was written. Here --measure only names the counts, and the file has its own ${quoted(name)}. Choose that column with --count-column.`,
    );
}

/** An export of fewer days cannot tell a small place from one that is merely quiet. */
const SHORTEST_EXPORT = 182;

/** What a project drops is gone, so a place's few cases a week would never add up to enough. */
function refuseToDrop(
  base: Dataset,
  whole: Dataset,
  choice: 'merge' | 'hide',
  { since, after }: Changes,
): void {
  const [dropped] = droppedPlaces(whole, choice);
  if (dropped && since > firstDay(base) && after - since < SHORTEST_EXPORT)
    throw new InputError(
      `Nothing was written. The few cases of ${quoted(dropped.region)} would be dropped, and so short an export will not bring them back when there are more. Export from ${formatDay(firstDay(base), base.dated)} on, or keep all places in a private project and give --small-places to publish. To go on regardless, say --accept-changes.`,
    );
}

export const command: Command = {
  usage: '--project FILE --file FILE [OPTIONS]',
  flags: {
    project: { value: 'FILE', help: 'The project file, which is made if there is none' },
    file: { value: 'FILE', help: 'The latest export' },
    afresh: { help: 'Guess anew, without the choices with which the project was read' },
    'accept-changes': {
      help: 'Update even though the earlier counts differ widely, or cases seem to be lost',
    },
    title: { value: 'TEXT', help: 'The name of the data' },
    credit: { value: 'TEXT', help: 'The source line under every chart, in place of the file’s name' },
    disease: FIT_FLAGS.disease,
    ...RELEASE_FLAGS,
    ...FILE_FLAGS,
  },
  async run(args) {
    const [path, file] = [args.text('project'), args.text('file')];
    if (!path) throw new InputError('Name the project with --project FILE.');
    const project = existsSync(path) ? await readProject(path) : undefined;
    const base = project?.dataset;
    if (project && !base) throw new InputError(`${path} shows a public source, which needs no update.`);
    if (file === undefined && !(base && args.has('second-file')))
      throw new InputError('Name the latest export with --file FILE.');

    const { dataset: read, changes } = await readUserFiles(file, args, {
      base,
      afresh: args.has('afresh'),
      breakdowns: true,
    });
    if (args.has('measure') && !args.has('count-column')) refuseTakenName(read);
    const { leaveOut = [], smallPlaces = 'keep' } = project?.withholding ?? {};
    const news =
      changes && describeChanges(smallPlaces === 'keep' ? changes : withoutSmall(changes, read), read);
    for (const sentence of news ?? []) console.error(sentence);
    const doubt = changes && doubtAbout(changes);
    if (doubt && !args.has('accept-changes'))
      throw new InputError(`Nothing was written. ${doubt} If it is right, say so with --accept-changes.`);
    const whole = {
      ...read,
      title: args.text('title') || read.title,
      credit: args.text('credit') || read.credit,
      disease: readFitOptions(args).disease ?? read.disease,
    };
    if (!base && !args.has('disease')) console.error(describeDisease(whole.disease));
    const withholding = withholdingOf(whole, args, {
      leaveOut: [...(base ? newMeasures(whole, base) : optInNames(whole)), ...leaveOut],
      smallPlaces,
    });
    if (base && changes && withholding.smallPlaces !== 'keep' && !args.has('accept-changes'))
      refuseToDrop(base, whole, withholding.smallPlaces, changes);
    const dataset = released(whole, args, withholding, 'project');
    if (args.has('dry-run')) return;
    writeProject(path, encodeProject(project?.view ?? DEFAULT_VIEW, dataset, whole, lastingOf(withholding)));
    console.error(`${project ? 'Updated' : 'Made'} ${path}.`);
  },
};
