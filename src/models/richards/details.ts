import type { Day } from '../../data/days';
import { type Interval, intervalOf } from '../../stats/interval';
import type { Posterior } from '../contract';
import { type FlatPoint, flatPoint, type LevellingOff } from '../flat-points';
import { FLAT_SHARES, flatTime, LEVEL_SHARE, shareReached } from './curve';
import { type DrawnCurve, readCurve } from './draw';
import { type Effects, effectsOf } from './effects';
import { type Problem, waveIndex } from './problem';
import { totalByShare } from './running-total';
import { DOUBTS, type Verdict, verdictOf } from './verdict';
import type { Wave } from './wave';

const CURVE_POINTS = 60;
const CURVE_DRAWS = 400;
/** How far the curve is drawn past the data when there is no date to draw it to. */
const DAYS_WITHOUT_DATE = 28;

export interface RichardsDetails extends LevellingOff {
  verdict: Verdict;
  /** Present when the data do not identify the flat time. Then it and the next two are absent. */
  doubt?: (typeof DOUBTS)[keyof typeof DOUBTS];
  /** The running total when the wave ends, earlier waves included. */
  finalSize?: Interval;
  flatPoints?: FlatPoint[];
  /** The first day of the wave. */
  start: Day;
  /** The running total before that day. */
  totalBefore: number;
  /** The running total without noise, out to the last flat time point. */
  curve: { start: Day; step: number } & Record<keyof Interval, number[]>;
  effects?: Effects;
}

function judge(
  problem: Problem,
  region: string,
  { draws }: Posterior,
): { wave: Wave; curves: DrawnCurve[]; verdict: Verdict } {
  const index = waveIndex(problem, region);
  const wave = problem.waves[index];
  const curves = draws.map((draw) => readCurve(draw, index));
  return { wave, curves, verdict: verdictOf(wave, curves, problem.cumulative) };
}

export function cautions(problem: Problem, region: string, posterior: Posterior): string[] {
  const { verdict } = judge(problem, region, posterior);
  return verdict === 'levels-off' ? [] : [DOUBTS[verdict].notice];
}

export function details(problem: Problem, region: string, posterior: Posterior): RichardsDetails {
  const { cumulative } = problem;
  const { wave, curves, verdict } = judge(problem, region, posterior);
  const common = {
    verdict,
    start: wave.from,
    totalBefore: wave.totalBefore,
    effects: effectsOf(problem, posterior.draws),
  };
  if (verdict !== 'levels-off') {
    const curve = curveBand(wave, curves, cumulative, wave.to + DAYS_WITHOUT_DATE);
    return { ...common, doubt: DOUBTS[verdict], curve };
  }
  const totals = curves.map((curve) => totalByShare(wave, curve, cumulative));
  const totalAt = (share: number): Interval =>
    intervalOf(Float64Array.from(totals.map((total) => total(share))));
  const flatPoints = FLAT_SHARES.map((share) => {
    const days = Float64Array.from(curves, (curve) => wave.origin + flatTime(curve, share));
    return flatPoint(share, days, totalAt(share).median);
  });
  const last = Math.max(wave.to, ...flatPoints.map(({ day }) => day.q975));
  return {
    ...common,
    levelsOff: flatPoints[FLAT_SHARES.indexOf(LEVEL_SHARE)].day,
    finalSize: totalAt(1),
    flatPoints,
    curve: curveBand(wave, curves, cumulative, last + 7),
  };
}

function curveBand(wave: Wave, all: DrawnCurve[], cumulative: boolean, until: Day): RichardsDetails['curve'] {
  const { from, origin, series } = wave;
  const stride = Math.ceil(all.length / CURVE_DRAWS);
  const curves = all.filter((_, k) => k % stride === 0);
  const totals = curves.map((curve) => totalByShare(wave, curve, cumulative));
  const step = series.step * Math.ceil((until - from) / (series.step * CURVE_POINTS));
  const values = new Float64Array(curves.length);
  const points = Array.from({ length: Math.ceil((until - from) / step) + 1 }, (_, i) =>
    intervalOf(values.map((_, k) => totals[k](shareReached(curves[k], from - origin + i * step)))),
  );
  const row = (name: keyof Interval): number[] => points.map((point) => point[name]);
  return {
    start: from,
    step,
    q025: row('q025'),
    q10: row('q10'),
    median: row('median'),
    q90: row('q90'),
    q975: row('q975'),
  };
}
