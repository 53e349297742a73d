import type { Day } from '../data/days';
import { dayAt, indexAt } from '../data/series';
import { type Grid, type Projection, Refusal, type Work } from '../models/contract';
import { Rng } from '../stats/rng';
import type { NumberedDraw } from './draw-store';

/** Keeps sums and differences of exploding paths finite. */
const CEILING = 1e15;

export const NOT_A_NUMBER = 'The calculation broke down for these data and settings, so there is no result.';

function capped(value: number): number {
  if (Number.isNaN(value)) throw new Refusal(NOT_A_NUMBER);
  return Math.sign(value) * CEILING;
}

/** Quantities by draws, stored so that one quantity's draws are adjacent. */
export class Columns {
  private readonly values: Float64Array;

  constructor(
    readonly count: number,
    readonly draws: number,
  ) {
    this.values = new Float64Array(count * draws);
  }

  /** Stores `count` values of one draw, from `offset` in the row. */
  setDraw(draw: number, row: Float64Array, offset = 0): void {
    const { values, draws, count } = this;
    for (let i = 0; i < count; i++) {
      const value = row[offset + i];
      values[i * draws + draw] = Math.abs(value) < CEILING ? value : capped(value);
    }
  }

  divideBy(divisor: number, most: number): void {
    const { values } = this;
    for (let i = 0; i < values.length && divisor !== 1; i++) values[i] = Math.min(most, values[i] / divisor);
  }

  column(index: number): Float64Array {
    return this.values.subarray(index * this.draws, (index + 1) * this.draws);
  }
}

export interface Paths {
  grid: Grid;
  columns: Columns;
  /** Its periods do not add up, as with a rate. */
  averaged?: boolean;
}

export function parameterColumns(projection: Projection, draws: Float64Array[]): Columns {
  const columns = new Columns(projection.parameters.length, draws.length);
  const row = new Float64Array(columns.count);
  for (let k = 0; k < draws.length; k++) {
    projection.readParameters(draws[k], row);
    columns.setDraw(k, row);
  }
  return columns;
}

export function emptyRows(projection: Projection): Record<string, Float64Array> {
  return Object.fromEntries(
    Object.entries(projection.series).map(([name, grid]) => [name, new Float64Array(grid.length)]),
  );
}

export interface PathOptions {
  seed: number;
  region: string;
  /** The series to keep. */
  names: string[];
  /** Periods that end before the one holding this day are dropped. */
  from?: Day;
}

export function* projectPaths(
  projection: Projection,
  draws: NumberedDraw[],
  { seed, region, names, from }: PathOptions,
): Work<Record<string, Paths>> {
  const rows = emptyRows(projection);
  const kept = names.map((name) => {
    const { start, step, length } = projection.series[name];
    const skipped =
      from === undefined || name === 'season' ? 0 : Math.max(0, indexAt(projection.series[name], from));
    const grid = { start: start + skipped * step, step, length: Math.max(0, length - skipped) };
    return { name, skipped, grid, columns: new Columns(grid.length, draws.length) };
  });
  const rng = new Rng(seed, 'projection', region);
  const stream = rng.integer(2 ** 30);
  for (let k = 0; k < draws.length; k++) {
    projection.project(draws[k].values, rng.reseed(stream, draws[k].id), rows);
    for (const { name, skipped, columns } of kept) columns.setDraw(k, rows[name], skipped);
    if (k % 8 === 7) yield;
  }
  return Object.fromEntries(kept.map(({ name, grid, columns }) => [name, { grid, columns }]));
}

/** Copies the weeks from the first day to the last, if both sets of paths are weekly. */
export function copyWeeks(from: Paths, to: Paths, [first, last]: [Day, Day]): void {
  for (let i = 0; i < to.grid.length && from.grid.step === to.grid.step; i++) {
    const day = dayAt(to.grid, i);
    if (day >= first && day <= last) to.columns.column(i).set(from.columns.column(indexAt(from.grid, day)));
  }
}
