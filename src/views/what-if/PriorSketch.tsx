import { range } from 'd3-array';
import { type ReactNode, useMemo } from 'react';
import { areaPath } from '../../charts/marks/paths';
import { PRIOR_FAMILIES, type Prior } from '../../models/priors';
import type { PriorSetting } from '../../models/settings';
import { standardDeviation } from '../../stats/summary';
import { exactValueAt, positionOf } from '../common/controls/slider-track';

const POINTS = 100;
const POSITIONS = range(POINTS + 1).map((i) => i / POINTS);

function outline(heights: number[]): string | undefined {
  const top = Math.max(...heights);
  if (!(top > 1e-6)) return undefined;
  return areaPath(
    heights.length,
    (i) => i,
    () => 30,
    (i) => 30 - (28 * heights[i]) / top,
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
  const places = sample.map((value) => POINTS * positionOf(setting, value)).filter(Number.isFinite);
  const bandwidth = Math.max(0.6, 1.06 * standardDeviation(places) * places.length ** -0.2);
  const heights = POSITIONS.map(() => 0);
  for (const place of places) {
    const last = Math.min(POINTS, place + 3.5 * bandwidth);
    for (let i = Math.max(0, Math.ceil(place - 3.5 * bandwidth)); i <= last; i++) {
      const distance = (i - place) / bandwidth;
      heights[i] += Math.exp(-0.5 * distance * distance);
    }
  }
  return heights;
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
  const assumed = useMemo(() => outline(priorHeights(setting, prior)), [setting, prior]);
  const fitted = useMemo(() => sample && outline(posteriorHeights(setting, sample)), [setting, sample]);
  return (
    <svg className="prior-sketch" viewBox={`0 0 ${POINTS} 30`} preserveAspectRatio="none" aria-hidden="true">
      <path className="posterior" d={fitted} />
      <path className="prior" d={assumed} />
    </svg>
  );
}
