import { sum } from 'd3-array';
import { createContext, use } from 'react';
import { clamp } from '../../stats/special';
import type { Format } from '../format';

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
  /** A value that always has its tick. */
  marked?: number;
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

/** Not d3-scale, which would bring its colour and date interpolators into the first load. */
export function scaleOf({ domain, type }: Axis, [from, to]: Domain): Scale {
  const place = type === 'log' ? (value: number) => Math.log(Math.max(value, domain[0] / 1e6)) : Number;
  const [low, high] = domain.map(place);
  return (value) => {
    const share = high === low ? 0.5 : (place(value) - low) / (high - low);
    return clamp(from + share * (to - from), -OVERSHOOT, OVERSHOOT);
  };
}

const NARROW = /[ilftjrI1 .,:’'()-]/;
const WIDE = /[mwMW%\u2e80-\uffff]/;
const CAPITAL = /[A-Z\d+−]/;

/** Roughly, in the charts' 12-pixel type. Measuring would force a layout on every frame. */
export function textWidth(text: string): number {
  return sum(text, (letter) =>
    NARROW.test(letter) ? 4.2 : WIDE.test(letter) ? 11.4 : CAPITAL.test(letter) ? 7.9 : 7,
  );
}

export function shorten(text: string, width: number): string {
  const full = textWidth(text);
  if (full <= width) return text;
  return `${text.slice(0, Math.max(1, Math.floor((text.length * (width - 11)) / full))).trimEnd()}…`;
}
