import type { ReactNode } from 'react';
import { useFrame } from '../axes/frame';
import { daysOf, type FanLayer, rangesOf } from '../time/layers';
import { Dots } from './Dots';

/** A dot for each period's median, on a stroke that spans its widest range. */
export function Whiskers({ layer, colour }: { layer: FanLayer; colour: string }): ReactNode {
  const { x, y, top, bottom } = useFrame();
  const [days, [{ low, high }]] = [daysOf(layer), rangesOf(layer)];
  const at = (value: number): string => Math.max(top, Math.min(bottom, y(value) || bottom)).toFixed(1);
  const d = days.map((day, i) => `M${x(day).toFixed(1)},${at(low[i])}V${at(high[i])}`).join('');
  const radius = Math.max(1.3, Math.min(3, (x(layer.band.step) - x(0)) / 2.5));
  return (
    <g>
      <path d={d} stroke={colour} strokeWidth={radius / 2} strokeOpacity={0.6} />
      <Dots xs={days} ys={layer.band.median} colour={colour} radius={radius} />
    </g>
  );
}
