import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { listed, quoted } from '../data/import/decisions';
import { checkFileSize } from '../data/import/limits';
import { isJsonObject } from '../data/import/map/features';
import { type ImportOptions, OPTIONS, type OptionName } from '../data/import/options';
import {
  type FileInput,
  type Problem,
  type Purpose,
  type Reading,
  readFiles,
  UserFile,
} from '../data/import/read-files';
import { errorMessage, InputError, isInputError } from '../data/input-error';
import { measuresOf, withMeasure } from '../data/other-measures';
import type { Dataset } from '../data/series';
import type { Changes } from '../data/update';
import type { Arguments, Flag, Flags } from './command';

const MAIN_OPTIONS = (Object.keys(OPTIONS) as OptionName[]).filter(
  (option) => option !== 'adds' && option !== 'map-property',
);

function flagOf(option: OptionName): Flag {
  const { help, values, placeholder } = OPTIONS[option];
  if (!values) return { value: placeholder, help, repeats: option === 'where' };
  return { value: 'VALUE', help: `${help}: ${listed(Object.keys(values), 'or')}` };
}

export const FILE_FLAGS: Flags = {
  ...Object.fromEntries(MAIN_OPTIONS.map((option) => [option, flagOf(option)])),
  'second-file': {
    value: 'FILE',
    help: 'Adds other years, deaths, recoveries, populations, intervention dates, covariates or a GeoJSON or TopoJSON map',
    repeats: true,
  },
  'second-option': {
    value: '[N:]NAME=VALUE',
    help: 'One of the options above, adds=counts|deaths|recovered|signals|facts or map-property=NAME, for the Nth second file',
    repeats: true,
  },
};

const OPEN_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission to read it is denied',
};

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    checkFileSize((await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    if (isInputError(error)) throw error;
    const cause = OPEN_FAILURES[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error);
    throw new InputError(`Cannot read ${path}: ${cause}.`);
  }
}

function setOption(options: ImportOptions, option: OptionName, value: string): void {
  if (option === 'where') options.where = [...(options.where ?? []), value];
  else options[option] = value;
}

/** The main file's options, then each second file's. */
function optionsFrom(args: Arguments, fileCount: number): ImportOptions[] {
  const all = Array.from({ length: fileCount }, (): ImportOptions => ({}));
  for (const option of MAIN_OPTIONS) for (const value of args.list(option)) setOption(all[0], option, value);
  for (const setting of args.list('second-option')) {
    const [, position = '1', option = '', value] = /^(?:([1-9]\d*):)?([a-z-]+)=(.*)$/s.exec(setting) ?? [];
    if (!Object.hasOwn(OPTIONS, option)) {
      throw new InputError(
        `--second-option takes NAME=VALUE, where NAME is an option such as date-order, not "${setting}".`,
      );
    }
    if (Number(position) >= fileCount)
      throw new InputError(`--second-option ${setting} has no --second-file to apply to.`);
    setOption(all[Number(position)], option as OptionName, value);
  }
  return all;
}

/** As it would be typed, for the file at this position. */
function flagText(position: number, option: OptionName, value?: string): string {
  const word = (text: string): string =>
    /^[\w.,:=+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  if (position === 0) return value === undefined ? `--${option}` : `--${option} ${word(value)}`;
  return `--second-option ${word(`${position > 1 ? `${position}:` : ''}${option}=${value ?? 'VALUE'}`)}`;
}

function remedy({ option, question }: Problem, position: number): string {
  if (!option) return '';
  if (!question) return ` See ${flagText(position, option)}.`;
  const prefix = question.column === undefined ? '' : `${question.column}=`;
  const values = question.choices.map(({ value }) => prefix + value);
  // The last choice stays in a long list, as it is the one that means "all".
  const shown = values.length > 5 ? [...values.slice(0, 3), ...values.slice(-1)] : values;
  const answers = (shown.length > 0 ? shown : [OPTIONS[option].placeholder]).map((value) =>
    flagText(position, option, value),
  );
  return ` Say so with ${values.length > 5 ? 'a flag such as ' : ''}${listed(answers, 'or')}.`;
}

/** `--measure` names the counts, unless the file has another measure of that name, which is then the one meant. */
async function readAsMeasure([main, ...rest]: FileInput[], purpose: Purpose): Promise<Reading> {
  const { measure, ...options } = main.options;
  if (measure && !options['count-column']) {
    const breakdowns = purpose.breakdowns || measure.includes('(');
    const plain = await readFiles([{ ...main, options }, ...rest], { ...purpose, breakdowns });
    const other =
      plain.dataset &&
      measuresOf(plain.dataset).find(({ name }) => name.toLowerCase() === measure.toLowerCase());
    if (plain.dataset && other && other !== plain.dataset.measure) {
      console.error(
        `--measure picks the file’s own ${quoted(other.name)}. With --count-column, it only names the counts.`,
      );
      return { ...plain, dataset: withMeasure(plain.dataset, other.name) };
    }
  }
  return readFiles([main, ...rest], purpose);
}

/** Prints what was guessed to stderr. A question becomes an InputError that names the flag. */
export async function readUserFiles(
  path: string | undefined,
  args: Arguments,
  purpose: Purpose & { switchesMeasure?: boolean } = {},
): Promise<{ dataset: Dataset; changes?: Changes }> {
  const paths = [path, ...args.list('second-file')];
  const options = optionsFrom(args, paths.length);
  const skipped = path === undefined ? 1 : 0;
  const inputs = await Promise.all(
    (paths.slice(skipped) as string[]).map(async (each, i) => ({
      file: new UserFile(basename(each), await readBytes(each)),
      options: options[i + skipped],
    })),
  );
  if (skipped && !inputs.every(({ file }) => isJsonObject(file.bytes)))
    throw new InputError('Only a map can be added without --file.');
  const { files, dataset, changes } = await (purpose.switchesMeasure ? readAsMeasure : readFiles)(
    inputs,
    purpose,
  );
  if (!dataset) {
    const at = files.findIndex(({ problem }) => problem);
    const problem = files[at].problem as Problem;
    const hint =
      purpose.base?.recipe && !purpose.afresh && !files[at].isMap && problem.option && !problem.question;
    throw new InputError(
      `${files[at].name}: ${problem.message}${remedy(problem, at + skipped)}${hint ? ' To read it without last time’s choices, add --afresh.' : ''}`,
    );
  }
  files.forEach(({ name, notices }, at) => {
    for (const { text, option } of notices)
      console.error(`${name}: ${text}${option ? ` (${flagText(at + skipped, option)})` : ''}`);
  });
  return { dataset, changes };
}
