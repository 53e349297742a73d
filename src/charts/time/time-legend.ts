import { BAND_OPACITY } from '../marks/Fan';
import type { LegendItem } from '../marks/Legend';
import { INK, LATER, OBSERVED, seriesColour } from '../palette';
import { centreOf, daysOf, type Layer, rangesOf } from './layers';

export type Coloured = Layer & { colour: string };

export function isCurve(layer: Layer): boolean {
  return layer.kind === 'line' || (layer.kind === 'fan' && !layer.whiskers);
}

export function withColours(layers: readonly Layer[]): Coloured[] {
  const curves = [...new Set(layers.filter(isCurve).map(({ label }) => label))];
  const fallback = (layer: Layer): string =>
    isCurve(layer) ? seriesColour(curves.indexOf(layer.label)) : layer.kind === 'bars' ? OBSERVED : LATER;
  return layers.map((layer) => ({ ...layer, colour: layer.colour ?? fallback(layer) }));
}

/** The last layer under each label or remark. */
export function named(layers: readonly Coloured[]): (Coloured & { label: string })[] {
  const labelled = layers.flatMap((layer) =>
    layer.label ? [{ ...layer, label: layer.remark ?? layer.label }] : [],
  );
  return [...new Map(labelled.map((layer) => [layer.label, layer])).values()];
}

export function endValue(layer: Layer): number {
  return Array.from(centreOf(layer)).findLast(Number.isFinite) ?? Number.NaN;
}

export function lastDayOf(layer: Layer): number {
  return daysOf(layer)[Array.from(centreOf(layer)).findLastIndex(Number.isFinite)] ?? Number.NaN;
}

/** What is not labelled on the chart itself, then what the shades of a band mean. */
export function legendOf(layers: readonly Coloured[], labelled: readonly string[]): LegendItem[] {
  const items = named(layers)
    .filter((layer) => !layer.unlisted && !labelled.includes(layer.label))
    .map((layer): LegendItem => {
      const { label, colour, kind, dashed, faded } = layer;
      const shape =
        kind === 'bars' ? (dashed ? 'outline' : 'box') : !isCurve(layer) ? 'dot' : dashed ? 'dashed' : 'line';
      return { label, colour, shape, opacity: faded ? 0.55 : undefined };
    });
  const banded = layers.filter((layer) => isCurve(layer) && rangesOf(layer).length > 0);
  if (banded.length === 0) return items;
  const colour = banded.every((layer) => layer.colour === banded[0].colour) ? banded[0].colour : INK;
  const levels = rangesOf(banded[0])
    .map(({ level }) => level)
    .reverse();
  const label = `${levels.join(', ')}% ${levels.length > 1 ? 'ranges' : 'range'}`;
  return [...items, { label, colour, shape: 'box', opacity: BAND_OPACITY * 1.2, nested: levels.length }];
}
