import type { Day } from '../days';
import { errorMessage, InputError, isInputError } from '../input-error';
import type { Role } from '../measures';
import { measuresOf } from '../other-measures';
import { type Dataset, findRegion, firstDay, latestDay, type Series } from '../series';
import type { Decision } from './decisions';
import { describeChanges, doubtAbout } from './describe-changes';
import { checkFileSize } from './limits';
import { fixedChoices, type ImportOptions } from './options';
import { type FileInput, type FileReport, readFiles, UserFile } from './read-files';
import { columnChoice, type Table } from './table/table';

/** What is needed of a browser's `File`. */
export interface PickedFile {
  name: string;
  size: number;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export interface DraftFile {
  /** Stays the same while the options change. */
  id: number;
  file: PickedFile;
  options: ImportOptions;
}

/** The corner of a table, as it was split into cells. */
export interface Excerpt {
  names: string[];
  rows: { number: number; cells: string[] }[];
  rowCount: number;
  columnCount: number;
}

export interface FilePreview extends Omit<FileReport, 'table'> {
  excerpt?: Excerpt;
}

/** A dataset without its counts. */
export interface Summary extends Omit<Dataset, 'regions' | 'outlines'> {
  regionNames: string[];
  first: Day;
  last: Day;
  /** The region that was asked for, else the default. */
  shown: Series;
  /** Such as "deaths" and "populations". */
  extras: string[];
}

export interface Preview {
  files: FilePreview[];
  summary?: Summary;
  /** In an update, as sentences. */
  changes?: { sentences: string[]; doubt?: string; addsVersion: boolean };
}

const EXCERPT_ROWS = 6;
const EXCERPT_COLUMNS = 16;
const EXCERPT_CELL = 60;

function excerptOf({ grid, names, rows }: Table): Excerpt {
  const shown = names.slice(0, EXCERPT_COLUMNS);
  const cellsOf = (row: number): string[] =>
    shown.map((_, column) => String(grid.cell(row, column)).slice(0, EXCERPT_CELL));
  return {
    names: shown,
    rows: Array.from(rows.subarray(0, EXCERPT_ROWS), (row) => ({ number: row + 1, cells: cellsOf(row) })),
    rowCount: rows.length,
    columnCount: names.length,
  };
}

/** A fault may stop the reading before its option is settled, and the user still needs that control. */
function withRemedy({ decisions, problem, table }: FileReport): Decision[] {
  const option = problem?.option;
  if (!option || decisions.some((decision) => decision.option === option)) return decisions;
  const choices = option.endsWith('-column')
    ? (table?.columns.map(columnChoice) ?? [])
    : fixedChoices(option);
  return choices.length > 0 ? [...decisions, { option, choices }] : decisions;
}

function summarise({ regions, outlines, ...dataset }: Dataset, shown: Series): Summary {
  const others = measuresOf({ ...dataset, regions }).slice(1);
  const has = (role: Role | undefined): boolean => others.some((measure) => measure.role === role);
  const extras = {
    deaths: has('deaths'),
    recoveries: has('recovered'),
    'imported cases': has('imported'),
    populations: regions.some(({ population }) => population),
    'intervention dates': regions.some(({ interventions }) => interventions),
    covariates: regions.some(({ covariates }) => covariates),
    'other series': has(undefined),
    'past versions': regions.some(({ revisions }) => revisions),
    'your own map': outlines !== undefined,
  };
  return {
    ...dataset,
    regionNames: regions.map(({ region }) => region),
    first: firstDay({ regions }),
    last: latestDay({ regions }),
    shown,
    extras: Object.entries(extras).flatMap(([name, present]) => (present ? [name] : [])),
  };
}

async function load(file: PickedFile): Promise<UserFile> {
  checkFileSize(file.size);
  const bytes = await file.arrayBuffer().catch((error: unknown) => {
    throw new InputError(
      `The file could not be opened. It may be a folder, or have been moved. (${errorMessage(error)})`,
    );
  });
  return new UserFile(file.name, new Uint8Array(bytes));
}

/** One import from first look to acceptance. It lives in the worker, which sends the page only what it shows. */
export class ImportSession {
  private readonly opened = new Map<number, UserFile>();
  private dataset?: Dataset;
  private base?: Dataset;

  /** The files will update these data. */
  update(base: Dataset): void {
    this.base = base;
  }

  /** Calls must not overlap. */
  async read(drafts: DraftFile[], region?: string, afresh = false): Promise<Preview> {
    this.dataset = undefined;
    const inputs: FileInput[] = [];
    let unopened: FilePreview[] = [];
    for (const { id, file, options } of drafts) {
      try {
        this.opened.set(id, this.opened.get(id) ?? (await load(file)));
      } catch (error) {
        if (!isInputError(error)) throw error;
        unopened = [{ name: file.name, decisions: [], notices: [], problem: { message: error.message } }];
        break;
      }
      inputs.push({ file: this.opened.get(id) as UserFile, options });
    }
    const { files, dataset, changes } = await readFiles(inputs, {
      base: this.base,
      afresh,
      breakdowns: true,
      wholeOfCases: !this.base,
    });
    const previews = files.map((report): FilePreview => {
      const { table, ...rest } = report;
      return { ...rest, decisions: withRemedy(report), excerpt: table && excerptOf(table) };
    });
    if (previews.some(({ problem }) => problem) || unopened.length > 0) {
      return { files: dataset || inputs.length === 0 ? [...previews, ...unopened] : previews };
    }
    this.dataset = dataset;
    return {
      files: previews,
      summary: this.summary(region),
      changes: changes &&
        dataset && {
          sentences: describeChanges(changes, dataset),
          doubt: doubtAbout(changes),
          addsVersion: !changes.earlier && !changes.filled,
        },
    };
  }

  summary(region?: string): Summary | undefined {
    const { dataset } = this;
    if (!dataset) return undefined;
    return summarise(
      dataset,
      findRegion(dataset, region ?? '') ??
        findRegion(dataset, dataset.defaultRegion ?? '') ??
        dataset.regions[0],
    );
  }

  result(): Dataset | undefined {
    return this.dataset;
  }
}
