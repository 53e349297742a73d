import { range } from 'd3-array';
import { area } from 'd3-shape';
import type { ReactNode } from 'react';
import { PRIOR_FAMILIES, type Prior } from '../../models/priors';
import type { PriorSetting } from '../../models/settings';
import { standardDeviation } from '../../stats/summary';
import { exactValueAt, positionOf } from '../common/slider-track';

const POINTS = 140;
const POSITIONS = range(POINTS + 1).map((i) => i / POINTS);

function outline(heights: number[]): string | undefined {
  const top = Math.max(...heights);
  if (!(top > 1e-6)) return undefined;
  return (
    area<number>(
      (_, i) => i,
      30,
      (height) => 30 - (28 * height) / top,
    ).digits(1)(heights) ?? undefined
  );
}

function priorHeights(setting: PriorSetting, prior: Prior): number[] {
  const logs = POSITIONS.map((position) => {
    const value = exactValueAt(setting, position);
    return PRIOR_FAMILIES[setting.family].logDensity(value, prior) + (setting.log ? Math.log(value) : 0);
  });
  const top = Math.max(...logs);
  return logs.map((log) => Math.exp(log - top));
}

/** A kernel estimate, with Silverman's bandwidth. */
function posteriorHeights(setting: PriorSetting, sample: Float64Array): number[] {
  const places = sample.map((value) => positionOf(setting, value)).filter(Number.isFinite);
  const bandwidth = Math.max(0.6 / POINTS, 1.06 * standardDeviation(places) * places.length ** -0.2);
  return POSITIONS.map((position) =>
    places.reduce((total, place) => total + Math.exp(-0.5 * ((position - place) / bandwidth) ** 2), 0),
  );
}

/** The prior as an outline over the filled posterior, along the slider's track. The text beside it says the same. */
export function PriorSketch({
  setting,
  prior,
  sample,
}: {
  setting: PriorSetting;
  prior: Prior;
  sample?: Float64Array;
}): ReactNode {
  return (
    <svg className="prior-sketch" viewBox={`0 0 ${POINTS} 30`} preserveAspectRatio="none" aria-hidden="true">
      {sample && <path className="posterior" d={outline(posteriorHeights(setting, sample))} />}
      <path className="prior" d={outline(priorHeights(setting, prior))} />
    </svg>
  );
}
