import type { ReactNode } from 'react';

export interface SparkData {
  /** Evenly spaced; NaN is a gap. */
  values: readonly number[];
  /** How many of those steps the projection ends beyond the last value. */
  stepsAhead: number;
  /** Evenly spaced up to there. Empty without a projection. */
  ahead: readonly { q025: number; median: number; q975: number }[];
}

interface Props extends SparkData {
  colour: string;
  width: number;
  height: number;
}

/** An upper bound beyond this many times the highest value or its own median is cut off, so that it does not flatten the curve. */
const HEADROOM = 1.6;

/** A curve from zero with its projection, without axes, for use inside an SVG. */
export function Spark({ values, stepsAhead, ahead, colour, width, height }: Props): ReactNode {
  const highest = Math.max(0, ...values.filter(Number.isFinite)) || 1;
  const ceiling = Math.max(
    highest,
    ...ahead.map(({ median, q975 }) => Math.min(q975, HEADROOM * Math.max(highest, median))),
  );
  const x = (step: number): string =>
    (((width - 3) * step) / Math.max(1, values.length - 1 + stepsAhead)).toFixed(1);
  const y = (value: number): string =>
    (height - (height - 3) * Math.min(1, Math.max(0, value) / ceiling)).toFixed(1);
  const known = [...values.keys()].filter((step) => Number.isFinite(values[step]));
  const last = known.at(-1);
  if (last === undefined) return null;
  const curve = known.map((step) => `${x(step)},${y(values[step])}`).join('L');
  const from = `M${x(last)},${y(values[last])}`;
  const along = (edge: 'q025' | 'median' | 'q975'): string[] =>
    ahead.map(
      (point, k) => `L${x(values.length - 1 + (stepsAhead * (k + 1)) / ahead.length)},${y(point[edge])}`,
    );
  const end = ahead.at(-1);
  return (
    <g fill="none" strokeLinejoin="round">
      <path d={`M${x(known[0])},${height}L${curve}V${height}Z`} fill="var(--observed)" fillOpacity={0.3} />
      <path d={`M${curve}`} stroke="var(--ink-2)" strokeWidth={1.25} />
      {end && (
        <>
          <path
            d={[from, ...along('q975'), ...along('q025').reverse(), 'Z'].join('')}
            fill={colour}
            fillOpacity={0.35}
          />
          <path d={from + along('median').join('')} stroke={colour} strokeWidth={2} />
          <circle cx={width - 3} cy={y(end.median)} r={2.5} fill={colour} />
        </>
      )}
    </g>
  );
}
