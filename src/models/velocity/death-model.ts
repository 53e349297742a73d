import { drawNegativeBinomial } from '../../stats/counts';
import { type Grove, outOfBagPrediction, predictTree, type Tree } from '../../stats/forest';
import type { Rng } from '../../stats/rng';
import { mean, sum } from '../../stats/summary';
import { covariatesOf, type DeathTable, daysWithDeaths, LAGS, writeLags } from './death-table';
import { drawRatio, type Misfit, misfitOf, RECENT_DAYS } from './misfit';
import type { Problem } from './problem';
import type { Region } from './region';

/** Each draw asks this many trees, and the draws together use them all. It adds 1/25 of one tree's variance. */
const TREES_PER_DRAW = 25;
const EARLY_DAYS = 30;

/** One region's daily deaths: the forest (equation 10), its out-of-bag error in this region, and the caps. */
export class DeathModel {
  private readonly region: Region;
  private readonly trees: Tree[];
  private readonly features: Float64Array;
  /** The most deaths per case on each day. */
  private readonly caps: Float64Array;
  private readonly recentCases: Float64Array;
  /** On the fitted days, the prediction of the trees that did not see them. */
  private readonly unseen: Float64Array;
  private readonly misfit: Misfit;
  private readonly reported: Float64Array;

  constructor(
    { regions, settings }: Problem,
    private readonly table: DeathTable,
    groves: readonly Grove[],
    index: number,
    length: number,
  ) {
    const region = regions[index];
    const { width } = table;
    this.region = region;
    this.trees = groves.flatMap((grove) => grove.trees);
    this.features = new Float64Array(length * width);
    this.recentCases = new Float64Array(length);
    this.caps = new Float64Array(length).map(
      (_, day) =>
        (region.from + day - region.epidemicStart < EARLY_DAYS ? settings.earlyDeathCap : settings.deathCap) /
        100,
    );
    const covariates = covariatesOf(region, table);
    for (let day = 0; day < length; day++) this.features.set(covariates, day * width + LAGS);
    this.unseen = region.totals.map((_, day) => {
      this.recentCases[day] = writeLags(region.cases.counts, region.offset + day, this.features, day * width);
      const row = table.rows[index][day];
      const prediction = row < 0 ? Number.NaN : outOfBagPrediction(groves, row);
      return Number.isNaN(prediction)
        ? mean(this.trees.map((tree) => predictTree(tree, this.features, day * width)))
        : prediction;
    });
    this.reported =
      region.deaths?.counts.subarray(region.offset, region.offset + daysWithDeaths(region)) ??
      new Float64Array();
    this.misfit = misfitOf(this.reported, this.unseen, this.reported.length);
  }

  /** The cap in force, as a share of cases, if recent deaths were above it. */
  exceededCap(): number | undefined {
    const end = this.reported.length;
    const recent = (values: Float64Array): number =>
      sum(values.subarray(Math.max(0, end - RECENT_DAYS), end));
    const cap = this.caps[this.unseen.length];
    return recent(this.reported) > 1 + cap * recent(this.recentCases) ? cap : undefined;
  }

  /** Fills `deaths` from the first fitted day on. `cases` is the history, continued by one draw's projection. */
  draw(cases: Float64Array, rng: Rng, deaths: Float64Array): void {
    const { features, trees, unseen, recentCases, misfit } = this;
    const { width } = this.table;
    const fitted = unseen.length;
    deaths.fill(0).set(unseen);
    for (let day = fitted; day < deaths.length; day++)
      recentCases[day] = writeLags(cases, this.region.offset + day, features, day * width);
    const firstTree = rng.integer(trees.length);
    for (let k = 0; k < TREES_PER_DRAW; k++) {
      const tree = trees[(firstTree + k) % trees.length];
      for (let day = fitted; day < deaths.length; day++)
        deaths[day] += predictTree(tree, features, day * width) / TREES_PER_DRAW;
    }
    const ratio = drawRatio(misfit, rng);
    for (let day = 0; day < deaths.length; day++) {
      const expected = Math.min(ratio * deaths[day], this.caps[day] * recentCases[day]);
      deaths[day] = drawNegativeBinomial(rng, expected, misfit.size);
    }
  }
}
