import { range } from 'd3-array';
import type { Day } from '../../data/days';
import type { Values } from '../axes/frame';
import type { Format } from '../format';

/** Value i belongs to the day `start + i * step`. */
interface OnGrid {
  start: Day;
  step: number;
}

interface Styled {
  /** Without one, the layer stays out of the legend, tooltip and table. */
  label?: string;
  colour?: string;
  /** Bars are then drawn in outline. */
  dashed?: boolean;
  /** For dots or a fan that should stand back. */
  faded?: boolean;
  /** What sets this part of a series apart, in the legend and the tooltip. */
  remark?: string;
  /** In the tooltip and table, but not in the legend. */
  unlisted?: boolean;
  /** Overrides the chart's, in the tooltip. */
  format?: Format;
}

export interface ValueLayer extends OnGrid, Styled {
  kind: 'bars' | 'dots' | 'line';
  values: Values;
}

const QUANTILES = ['q025', 'q10', 'q25', 'median', 'q75', 'q90', 'q975'] as const;
export type FanBand = OnGrid & { median: Values; paths?: readonly Values[] } & Partial<
    Record<(typeof QUANTILES)[number], Values>
  >;

const LEVELS = [
  { level: 95, low: 'q025', high: 'q975' },
  { level: 80, low: 'q10', high: 'q90' },
  { level: 50, low: 'q25', high: 'q75' },
] as const;

export interface FanLayer extends Styled {
  kind: 'fan';
  band: FanBand;
  /** By default all that the band has. */
  levels?: readonly (50 | 80 | 95)[];
  paths?: boolean;
  /** A dot and a stroke for each period, in place of a curve. */
  whiskers?: boolean;
}

export type Layer = ValueLayer | FanLayer;

export function gridOf(layer: Layer): OnGrid {
  return layer.kind === 'fan' ? layer.band : layer;
}

export function centreOf(layer: Layer): Values {
  return layer.kind === 'fan' ? layer.band.median : layer.values;
}

export function daysOf(layer: Layer): Day[] {
  const { start, step } = gridOf(layer);
  return range(start, start + centreOf(layer).length * step, step);
}

/** Undefined where the layer has nothing on that day. */
export function indexOn(layer: Layer, day: Day): number | undefined {
  const { start, step } = gridOf(layer);
  const index = (day - start) / step;
  const value = centreOf(layer)[index];
  return value === undefined || Number.isNaN(value) ? undefined : index;
}

/** The ranges that a layer shows, widest first. */
export function rangesOf(layer: Layer): { level: number; low: Values; high: Values }[] {
  if (layer.kind !== 'fan') return [];
  return LEVELS.flatMap((names) => {
    const [low, high] = [layer.band[names.low], layer.band[names.high]];
    return low && high && (layer.levels?.includes(names.level) ?? true)
      ? [{ level: names.level, low, high }]
      : [];
  });
}

/** Applies one change to every quantile and path of a band. */
export function mapBand<Band extends FanBand>(band: Band, change: (values: Values) => Values): Band {
  const changed: FanBand = { ...band, paths: band.paths?.map(change) };
  for (const name of QUANTILES) {
    const values = band[name];
    if (values) changed[name] = change(values);
  }
  return changed as Band;
}

export function mapValues<L extends Layer>(layer: L, change: (values: Values) => Values): L {
  return layer.kind === 'fan'
    ? { ...layer, band: mapBand(layer.band, change) }
    : { ...layer, values: change(layer.values) };
}

/** The part of a layer from one day to another, both included. */
export function between<L extends Layer>(layer: L, first: Day, last: Day): L {
  const grid = gridOf(layer);
  const from = Math.max(0, Math.ceil((first - grid.start) / grid.step));
  const to = Math.max(from, Math.floor((last - grid.start) / grid.step) + 1);
  const start = grid.start + from * grid.step;
  const cut = mapValues(layer, (values) => Array.prototype.slice.call(values, from, to));
  return cut.kind === 'fan' ? { ...cut, band: { ...cut.band, start } } : { ...cut, start };
}

/** One fan that follows the first and then the second, which is on the same grid and starts later. */
export function joinFans(first: FanLayer, second: FanLayer): FanLayer {
  const { start, step } = first.band;
  const before = (second.band.start - start) / step;
  if (!(before > 0 && Number.isInteger(before)) || second.band.step !== step) return second;
  const after = (head: Values | undefined, tail: Values): number[] => [
    ...Array.from({ length: before }, (_, i) => head?.[i] ?? Number.NaN),
    ...Array.from(tail),
  ];
  const band: FanBand = {
    ...second.band,
    start,
    paths: second.band.paths?.map((path) => after(undefined, path)),
  };
  for (const name of QUANTILES) {
    const tail = second.band[name];
    if (tail) band[name] = after(first.band[name], tail);
  }
  return { ...second, band };
}
