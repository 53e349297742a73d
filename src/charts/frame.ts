import { scaleLinear, scaleLog } from 'd3-scale';
import { createContext, use } from 'react';
import type { Format } from './format';

export type Domain = readonly [number, number];
export type Values = ArrayLike<number>;
export type Scale = (value: number) => number;

export interface Axis {
  domain: Domain;
  /** `date` and `day` both take Days: on the calendar, or numbered. */
  type?: 'linear' | 'log' | 'date' | 'day';
  label?: string;
  format?: Format;
  ticks?: readonly number[];
}

/** The plotting area in pixels, and the scales into it. */
export interface Frame {
  x: Scale;
  y: Scale;
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** A `clip-path` that keeps a mark inside the area. */
  clip: string;
}

export const FrameContext = createContext<Frame | undefined>(undefined);

export function useFrame(): Frame {
  const frame = use(FrameContext);
  if (!frame) throw new Error('A mark must be drawn inside a Plot.');
  return frame;
}

/** Browsers drop paths with huge coordinates, so values far off the chart are drawn just this far off. */
const OVERSHOOT = 5000;

export function scaleOf({ domain, type }: Axis, range: Domain): Scale {
  const scale = type === 'log' ? scaleLog(domain, range) : scaleLinear(domain, range);
  const floor = type === 'log' ? domain[0] / 1e6 : Number.NEGATIVE_INFINITY;
  return (value) => Math.max(-OVERSHOOT, Math.min(OVERSHOOT, scale(Math.max(value, floor))));
}

/** Roughly, in the charts' 12-pixel type. Measuring would force a layout on every frame. */
export function textWidth(text: string): number {
  return text.length * 6.5;
}

export function shorten(text: string, width: number): string {
  const fits = Math.max(2, Math.floor(width / textWidth(' ')));
  return text.length > fits ? `${text.slice(0, fits - 1).trimEnd()}…` : text;
}
