import type { ReactNode } from 'react';
import { daysOf, type FanLayer, rangesOf } from '../time/layers';
import { Area } from './Area';
import { Line } from './Line';

export const BAND_OPACITY = 0.15;
const PATHS_SHOWN = 3;

/** Nested ranges around a median, with a few single draws. */
export function Fan({ layer, colour }: { layer: FanLayer; colour: string }): ReactNode {
  const xs = daysOf(layer);
  const paths = layer.paths ? (layer.band.paths ?? []).slice(0, PATHS_SHOWN) : [];
  return (
    <g className="chart-fan" data-label={layer.label} opacity={layer.faded ? 0.45 : undefined}>
      {rangesOf(layer).map(({ level, low, high }) => (
        <Area key={level} xs={xs} low={low} high={high} colour={colour} opacity={BAND_OPACITY} />
      ))}
      {paths.map((path, i) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a draw has no identity but its place
        <Line key={i} xs={xs} ys={path} colour={colour} width={0.7} opacity={0.28} />
      ))}
      <Line
        className="chart-median"
        xs={xs}
        ys={layer.band.median}
        colour={colour}
        dashed={layer.dashed}
        width={2.2}
      />
    </g>
  );
}
