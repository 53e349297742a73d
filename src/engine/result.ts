import type { Day } from '../data/days';
import type { ChainStats } from '../models/contract';
import type { Overrides } from '../models/settings';
import type { Concern } from '../observation/findings';
import type { LatestWeek } from '../observation/latest-week';
import type { Levels } from '../observation/levels';
import type { Interval } from '../stats/interval';
import type { Ahead, Band } from './bands';
import type { Crossing } from './crossing';
import type { CutOff } from './cut-off';
import type { FitRequest, ReFlaw } from './request';
import type { SeasonOutlook } from './season';
import type { Trend } from './trend';

export type { Interval };

export interface ParameterSummary extends Interval {
  mean: number;
  sd: number;
  /** NaN while sampling. `ess` is the bulk ESS. */
  rhat: number;
  ess: number;
  tailEss: number;
  /** Evenly spaced quantiles, to draw the posterior. Empty in a brief result. */
  sample: Float64Array;
}

export interface Convergence {
  chains: number;
  /** Over all chains. */
  draws: number;
  /** The draws are no Markov chain. R-hat then compares their two halves, and does not bear on `status`. */
  independent: boolean;
  /** Where they were resampled by importance weights: the shape of the weights' tail. */
  paretoK?: number;
  divergences: number;
  gradients: number;
  /** Over the parameters and every fitted Re(t); ESS is the lower of bulk and tail. NaN while sampling. */
  worstRhat: number;
  lowestEss: number;
  /** Why sampling ended short of reliable. */
  stoppedBy?: 'time' | 'draws' | 'preview';
}

export interface FitResult {
  status: 'sampling' | 'reliable' | 'unreliable';
  region: string;
  model: string;
  /** From 0 to 1. */
  progress: number;
  /** The first and last days whose counts were fitted. */
  from: Day;
  to: Day;
  /** The day from which the horizon counts. */
  asOf: Day;
  /** What is wrong with the latest reports. */
  concerns: Concern[];
  notices: string[];
  /** Set once there has been no case for two weeks. */
  daysWithoutCases?: number;
  /** Settings that the model chose itself. */
  chosen: Overrides;
  convergence: Convergence;
  parameters: Record<string, ParameterSummary>;
  /** Always has `cases` and `cumulative`, and `nowcast` where periods are still filling in. */
  series: Record<string, Band>;
  /** For daily counts, `cases` and `nowcast` in weeks of which one ends on `asOf`. Empty in a brief result. */
  weeks: Record<string, Band>;
  /** Re on the last fitted day, if the model has one. */
  re?: Interval;
  /** There have lately been too few cases to put `re` into words. */
  tooFewForRe: boolean;
  reFlaw?: ReFlaw;
  /** A week that is news in itself, and too sudden for any trend. It may have been left out of the fit. */
  jumpedTo?: { count: number; day: Day };
  /** That next week exceeds the one before last, or in a model that fits Re, that Re is above 1. */
  growthProbability: number;
  trend: Trend;
  /** Whether the forecast was corrected by the model's record. */
  corrected: boolean;
  /** Set where the series end before the horizon. */
  cutOff?: CutOff;
  /** The eventual total of the 7 days to `to`, where they are still filling in. */
  lastWeek?: Interval;
  /** How far the latest week is in doubt. */
  latest: LatestWeek;
  /** The total of the 7 days after `to`. Here and below, a measure that is not a count has means for totals. */
  nextWeek: Interval;
  /** From `to` to the horizon: the total, and the highest week with its last day. Absent if no period fits in it. */
  ahead?: Ahead;
  /** For each requested window, its total in every projected draw, sorted. */
  totals: Float64Array[];
  /** The same in the order of the draws. */
  totalsByDraw: Float64Array[];
  /** In dated data: how high the latest week is for this place, or why that cannot be said. */
  levels?: Levels | string;
  /** If asked for, or why there is none. */
  season?: SeasonOutlook | string;
  crossing?: Crossing;
  /** The model's own findings, once sampling has ended. */
  details?: unknown;
  lastDraw: Float64Array;
}

export interface Refused {
  status: 'refused';
  region: string;
  model: string;
  reason: string;
}

export type FitOutcome = FitResult | Refused;

/** How evaluation code asks for fits, whether a pool or the calling thread runs them. */
export type Fitter = (request: FitRequest) => Promise<FitOutcome>;

/** A finished fit's draws. Each column holds chain after chain, `drawsPerChain` of each. */
export interface DrawTable {
  chains: number;
  drawsPerChain: number;
  /** The parameters, then `re[1]`, `re[2]`, … for the fitted days. */
  columns: { name: string; values: Float64Array }[];
  stats: ChainStats[];
}
