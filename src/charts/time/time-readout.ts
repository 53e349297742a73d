import { group } from 'd3-array';
import { type Day, dayToText, formatDay } from '../../data/days';
import type { Table } from '../DataTable';
import { capitalise, type Format, formatRange } from '../format';
import type { Probe } from '../Probe';
import { centreOf, daysOf, gridOf, indexOn, type Layer, rangesOf } from './layers';

/** Layers that share a label read as one series. */
function byLabel(layers: readonly Layer[]): [string, Layer[]][] {
  return [
    ...group(
      layers.filter(({ label }) => label),
      ({ label }) => label ?? '',
    ),
  ];
}

function allDays(layers: readonly Layer[]): Day[] {
  return [...new Set(layers.filter(({ label }) => label).flatMap(daysOf))].sort((a, b) => a - b);
}

function readOn(layers: readonly Layer[], day: Day): { layer: Layer; index: number } | undefined {
  for (const layer of layers.toReversed()) {
    const index = indexOn(layer, day);
    if (index !== undefined) return { layer, index };
  }
  return undefined;
}

export function timeProbe(layers: readonly Layer[], dated: boolean, format: Format): Probe {
  const days = allDays(layers);
  const weekly = layers.every((layer) => gridOf(layer).step === 7);
  return {
    xs: days,
    linked: true,
    describe: (stop) => ({
      title: capitalise(`${weekly ? 'week to ' : ''}${formatDay(days[stop], dated)}`),
      rows: byLabel(layers).flatMap(([label, members]) => {
        const found = readOn(members, days[stop]);
        if (!found) return [];
        const { layer, index } = found;
        const write = layer.format ?? format;
        const [range] = rangesOf(layer);
        const detail =
          range && !Number.isNaN(range.low[index])
            ? `${range.level}% range ${formatRange(range.low[index], range.high[index], write)}`
            : layer.remark;
        return [{ label, colour: layer.colour, value: write(centreOf(layer)[index]), detail }];
      }),
    }),
  };
}

export function timeTable(layers: readonly Layer[], dated: boolean): Table {
  const series = byLabel(layers).map(([label, members]) => {
    const levels = rangesOf(members[0]).map(({ level }) => level);
    return {
      members,
      columns: [label, ...levels.flatMap((l) => [`${label}, ${l}% low`, `${label}, ${l}% high`])],
    };
  });
  return {
    columns: [dated ? 'Date' : 'Day', ...series.flatMap(({ columns }) => columns)],
    rows: allDays(layers).map((day) => [
      dayToText(day, dated),
      ...series.flatMap(({ members, columns }): (string | number)[] => {
        const found = readOn(members, day);
        if (!found) return columns.map(() => '');
        const arrays = [
          centreOf(found.layer),
          ...rangesOf(found.layer).flatMap(({ low, high }) => [low, high]),
        ];
        return columns
          .map((_, column) => arrays[column]?.[found.index])
          .map((value) => (Number.isFinite(value) ? value : ''));
      }),
    ]),
  };
}
