import { tickStep } from 'd3-array';

export interface Track {
  min: number;
  max: number;
  /** By default about a hundredth of the track. */
  step?: number;
  log?: boolean;
}

const STEPS = 100;

function isLog({ log, min }: Track): boolean {
  return Boolean(log) && min > 0;
}

function stepOf({ min, max, step }: Track): number {
  return step ?? tickStep(min, max, STEPS);
}

export function trackSteps(track: Track): number {
  return isLog(track) ? STEPS : Math.max(1, Math.ceil((track.max - track.min) / stepOf(track) - 1e-9));
}

/** From 0 at the left end to 1 at the right. */
export function positionOf(track: Track, value: number): number {
  const { min, max } = track;
  if (isLog(track)) return Math.log(value / min) / Math.log(max / min);
  return (value - min) / (trackSteps(track) * stepOf(track));
}

export function exactValueAt(track: Track, position: number): number {
  const { min, max } = track;
  return isLog(track) ? min * (max / min) ** position : min + position * trackSteps(track) * stepOf(track);
}

/** Rounded, so that it reads well on the page and in a link. */
export function valueAt(track: Track, position: number): number {
  const rounded = Number(exactValueAt(track, position).toPrecision(isLog(track) ? 3 : 10));
  return Math.max(track.min, Math.min(track.max, Math.abs(rounded) < 1e-12 ? 0 : rounded));
}
