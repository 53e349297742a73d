import { InputError, isInputError } from '../input-error';
import type { Dataset, Outline, Recipe } from '../series';
import { totalOf } from '../sum-series';
import { type Changes, changesBetween, updated } from '../update';
import { type Decision, Decisions, type Notice, Question, ReadError } from './decisions';
import { diseaseNamed } from './diseases';
import type { Grid } from './formats/grid';
import { FORMAT_OPTIONS, openGrid } from './formats/open';
import { isJsonObject, readAreas } from './map/features';
import { readMap } from './map/read-map';
import type { ImportOptions, OptionName } from './options';
import { mergedRecipe, recipeEntry, withRecipe } from './recipe';
import { addFile } from './second/add-file';
import { addBreakdowns } from './series/breakdowns';
import { readSeries, type SeriesRead } from './series/read-series';
import { Meaning } from './table/meaning';
import { withSeasonsStacked } from './table/seasons';
import { Table } from './table/table';

/** A user's file. It keeps its last parse, so that correcting a guess does not start from the bytes again. */
export class UserFile {
  private parsed?: { key: string; grid: Grid; record: Decisions };

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
  ) {}

  get title(): string {
    return this.name.replace(/(?<=.)\.\w{1,8}$/, '');
  }

  async grid(decisions: Decisions): Promise<Grid> {
    const key = JSON.stringify(FORMAT_OPTIONS.map((option) => decisions.options[option]));
    if (this.parsed?.key === key) {
      decisions.made.push(...this.parsed.record.made);
      decisions.notices.push(...this.parsed.record.notices);
      return this.parsed.grid;
    }
    this.parsed = undefined;
    const grid = await openGrid(this.bytes, decisions);
    const record = new Decisions(decisions.options);
    record.made.push(...decisions.made);
    record.notices.push(...decisions.notices);
    this.parsed = { key, grid, record };
    return grid;
  }
}

/** Why reading stopped: a fault, perhaps with the option that bears on it, or a question. */
export interface Problem {
  message: string;
  option?: OptionName;
  question?: Decision;
}

export interface FileReport {
  name: string;
  isMap?: boolean;
  decisions: Decision[];
  notices: Notice[];
  problem?: Problem;
  table?: Table;
}

export interface Reading {
  /** In the order given. Those after a problem are blank. */
  files: FileReport[];
  /** Absent if any has a problem. */
  dataset?: Dataset;
  /** From the data being updated, if a table was given. */
  changes?: Changes;
}

export interface FileInput {
  file: UserFile;
  options: ImportOptions;
}

export interface Purpose {
  /** The data that the files update. */
  base?: Dataset;
  /** Without the choices with which the base was read. */
  afresh?: boolean;
  /** Whether to read the other diseases and groups of a table too. */
  breakdowns?: boolean;
}

function describe(file: UserFile, { regions, dated, measure, subject }: SeriesRead): Dataset {
  const largest = regions
    .filter(({ parent }) => !parent)
    .map((series) => ({ series, size: totalOf(series.values) }))
    .reduce((a, b) => (b.size > a.size ? b : a));
  return {
    id: 'import:file',
    title: file.title,
    credit: file.name,
    measure,
    dated,
    disease: diseaseNamed(`${new Meaning(subject).words.join(' ')} ${file.title}`) ?? 'custom',
    defaultRegion: largest.series.region,
    regions,
  };
}

function problemOf(error: Error): Problem {
  if (error instanceof Question)
    return { message: error.message, option: error.decision.option, question: error.decision };
  return { message: error.message, option: error instanceof ReadError ? error.option : undefined };
}

/** One reading of some files. The first table gives the counts, and the others and a map add to it. */
class Reader {
  readonly files: FileReport[];
  /** The file that a fault belongs to. */
  current?: FileReport;
  changes?: Changes;

  constructor(
    private readonly inputs: FileInput[],
    private readonly purpose: Purpose,
  ) {
    this.files = inputs.map(({ file }) => ({
      name: file.name,
      isMap: isJsonObject(file.bytes),
      decisions: [],
      notices: [],
    }));
  }

  private begin(input: FileInput, options: ImportOptions): Decisions {
    const decisions = new Decisions(options);
    const report = this.files[this.inputs.indexOf(input)];
    this.current = Object.assign(report, { decisions: decisions.made, notices: decisions.notices });
    return decisions;
  }

  private async open(input: FileInput, isMain: boolean): Promise<Table> {
    const { base, afresh } = this.purpose;
    const recipe = (!afresh && base?.recipe) || [];
    const decisions = this.begin(input, withRecipe(input.options, recipe, input.file.title, isMain));
    const table = new Table(await input.file.grid(decisions), decisions);
    (this.current as FileReport).table = table;
    return withSeasonsStacked(table);
  }

  private async counts([main, ...seconds]: FileInput[]): Promise<Dataset> {
    const { base, breakdowns } = this.purpose;
    const table = await this.open(main, true);
    const read = readSeries(table, 'cases', main.file.title);
    if (breakdowns) addBreakdowns(table, read, main.file.title);
    const recipe: Recipe = [recipeEntry(main.file.title, table.decisions, true)];
    for (const second of seconds) {
      const other = await this.open(second, false);
      addFile(other, second.file.title, read.regions, read.dated);
      recipe.push(recipeEntry(second.file.title, other.decisions, false));
    }
    const fresh = { ...describe(main.file, read), recipe: mergedRecipe(recipe, base?.recipe ?? []) };
    if (!base) return fresh;
    this.current = this.files[this.inputs.indexOf(main)];
    const dataset = updated(base, fresh);
    this.changes = changesBetween(base, fresh);
    return dataset;
  }

  async dataset(): Promise<Dataset | undefined> {
    const maps = this.inputs.filter((_, i) => this.files[i].isMap);
    const tables = this.inputs.filter((input) => !maps.includes(input));
    let dataset = tables.length > 0 ? await this.counts(tables) : this.purpose.base;
    let outlines: Outline[] = [];
    for (const map of maps) {
      const decisions = this.begin(map, map.options);
      if (!dataset) {
        readAreas(map.file.bytes);
        throw new InputError(
          'This is a map. Give it together with a table of counts, or add it to imported data.',
        );
      }
      outlines = [...outlines, ...readMap(map.file.bytes, dataset.regions, decisions)];
      dataset = { ...dataset, outlines };
    }
    return dataset;
  }
}

/** Bad input is reported, never thrown. */
export async function readFiles(inputs: FileInput[], purpose: Purpose = {}): Promise<Reading> {
  const reader = new Reader(inputs, purpose);
  const { files } = reader;
  try {
    return { files, dataset: await reader.dataset(), changes: reader.changes };
  } catch (error) {
    if (!isInputError(error) || !reader.current) throw error;
    reader.current.problem = problemOf(error);
    return { files };
  }
}
