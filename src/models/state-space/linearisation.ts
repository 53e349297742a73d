import { BorderedBand } from '../../stats/bordered-band';
import { logistic } from '../../stats/special';
import type { Density } from './density';
import type { NoiseWeights } from './noise';

/** A residual's derivative, which is sparse. */
interface Row {
  indices: number[];
  values: number[];
}

/** Below this share of the population, the fall in S is left out of the expansion. */
const NEGLIGIBLE_DEPLETION = 0.03;

/**
 * The density's Gauss–Newton expansion at an anchor point. In place of the density's first T coordinates it uses
 * y[t], the shift in K[t] = I[0] + … + I[t] as a share of I[t]. Then I[t] = K[t] − K[t−1] and
 * S[t] = N − I[t] − α K[t−1], so each residual involves neighbouring days only: the precision is banded, with a
 * border for α, μ and η. It is also linear in a few functions of the noise parameters, and so quick to rebuild.
 *
 * Where S hardly falls, K[t] is I[t] alone, which is better conditioned after a wave has died down.
 */
export class Linearisation {
  readonly anchor: Float64Array;
  /** log I[t] moves by y[t] − carry[t]·y[t−1]. */
  private readonly carry: Float64Array;
  /** Coordinate t moves by own[t]·y[t] + previous[t]·y[t−1] + earlier[t]·y[t−2] + byPeriod[t]·y[T]. */
  readonly own: Float64Array;
  readonly previous: Float64Array;
  readonly earlier: Float64Array;
  readonly byPeriod: Float64Array;
  private readonly depletes: boolean;
  /** The precision's parts: priors, diagnosis, and the AR(1)'s squares, inner squares and lag products. */
  readonly terms: BorderedBand[];
  /** The same parts of the gradient at the anchor, by the shift. */
  readonly gradients: Float64Array[];
  private readonly bands: Float64Array[];
  private readonly borders: Float64Array[];

  /** The density must have simulated the anchor last. */
  constructor(
    private readonly density: Density,
    anchor: Float64Array,
  ) {
    const { days } = density.problem;
    this.anchor = anchor.slice();
    this.carry = new Float64Array(days);
    this.own = new Float64Array(days);
    this.previous = new Float64Array(days);
    this.earlier = new Float64Array(days);
    this.byPeriod = new Float64Array(days);
    this.depletes = density.susceptible[days - 1] < 1 - NEGLIGIBLE_DEPLETION;
    this.terms = Array.from({ length: 5 }, () => this.emptyPrecision());
    this.bands = this.terms.map(({ band }) => band);
    this.borders = this.terms.map(({ border }) => border);

    const stay = logistic(anchor[density.periodAt]);
    this.differentiateCoordinates(stay);
    this.addPriors(stay);
    this.addDiagnosis(stay);
    this.addTransmission();
    this.gradients = this.gradientParts();
  }

  emptyPrecision(): BorderedBand {
    const { days } = this.density.problem;
    return new BorderedBand(days, 3, this.density.dimension - days);
  }

  expand(noise: NoiseWeights, precision: BorderedBand, gradient: Float64Array): void {
    combine(this.bands, noise, precision.band);
    combine(this.borders, noise, precision.border);
    combine(this.gradients, noise, gradient);
  }

  toPosition(shift: Float64Array, position: Float64Array): void {
    const { anchor, own, previous, earlier, byPeriod } = this;
    const days = own.length;
    const period = shift[days];
    let oneBack = 0;
    let twoBack = 0;
    for (let t = 0; t < days; t++) {
      position[t] =
        anchor[t] + own[t] * shift[t] + previous[t] * oneBack + earlier[t] * twoBack + byPeriod[t] * period;
      twoBack = oneBack;
      oneBack = shift[t];
    }
    for (let i = days; i < position.length; i++) position[i] = anchor[i] + shift[i];
  }

  toShift(position: Float64Array, shift: Float64Array): void {
    const { anchor, own, previous, earlier, byPeriod } = this;
    const days = own.length;
    for (let i = days; i < position.length; i++) shift[i] = position[i] - anchor[i];
    let oneBack = 0;
    let twoBack = 0;
    for (let t = 0; t < days; t++) {
      const known = anchor[t] + byPeriod[t] * shift[days] + earlier[t] * twoBack + previous[t] * oneBack;
      twoBack = oneBack;
      oneBack = (position[t] - known) / own[t];
      shift[t] = oneBack;
    }
  }

  /** Turns a gradient by the position into one by the shift, in place. */
  pullBack(gradient: Float64Array): void {
    const { own, previous, earlier, byPeriod } = this;
    const days = own.length;
    let period = 0;
    let oneBack = 0;
    let twoBack = 0;
    for (let t = days - 1; t >= 0; t--) {
      const value = gradient[t];
      period += byPeriod[t] * value;
      gradient[t] = own[t] * value + oneBack;
      oneBack = twoBack + previous[t] * value;
      twoBack = earlier[t] * value;
    }
    gradient[days] += period;
  }

  /** The gradient by the shift of the mean log force of infection. */
  levelGradient(): Float64Array {
    const { days } = this.density.problem;
    const gradient = new Float64Array(this.density.dimension).fill(1 / (days - 1), 1, days);
    this.pullBack(gradient);
    return gradient;
  }

  /** Coordinate t + 1 is log A[t] − log S[t], where A[t] = I[t+1] − (1 − α) I[t]. */
  private differentiateCoordinates(stay: number): void {
    const { problem, infectious, undocumented, susceptible, infections, documentedSlope } = this.density;
    const { carry, own, previous, earlier, byPeriod } = this;
    const stayByPeriod = stay * (1 - stay);
    own[0] = infectious[0] / undocumented[0];
    byPeriod[0] = (-own[0] * documentedSlope[0] * stayByPeriod) / (infectious[0] - undocumented[0]);
    let infectiousDays = 0;
    for (let t = 0; t < problem.days - 1; t++) {
      const perInfection = infectious[t] / infections[t];
      const perSusceptible = this.depletes ? problem.perPerson / susceptible[t] : 0;
      const byLogInfectious = infectious[t] * perSusceptible - stay * perInfection;
      carry[t + 1] = this.depletes ? infectious[t] / infectious[t + 1] : 0;
      own[t + 1] = infectious[t + 1] / infections[t];
      previous[t + 1] = byLogInfectious - carry[t + 1] * own[t + 1];
      earlier[t + 1] = carry[t] * ((1 - stay) * infectious[t] * perSusceptible - byLogInfectious);
      byPeriod[t + 1] = -stayByPeriod * (perInfection + infectiousDays * perSusceptible);
      infectiousDays += infectious[t];
    }
  }

  /** Solves `combine` for its parts, from the gradient under five sets of weights. */
  private gradientParts(): Float64Array[] {
    const under = (diagnosisPrecision: number, innovationPrecision: number, rho: number): Float64Array => {
      const gradient = new Float64Array(this.anchor.length);
      this.density.score(this.anchor, gradient, { diagnosisPrecision, innovationPrecision, rho });
      this.pullBack(gradient);
      return gradient;
    };
    const [priors, white, alike, opposed] = [under(0, 0, 0), under(0, 1, 0), under(0, 1, 1), under(0, 1, -1)];
    return [
      priors,
      under(1, 0, 0).map((value, i) => value - priors[i]),
      white.map((value, i) => value - priors[i]),
      white.map((value, i) => (alike[i] + opposed[i]) / 2 - value),
      alike.map((value, i) => (opposed[i] - value) / 2),
    ];
  }

  private addPriors(stay: number): void {
    const { problem, periodAt, muAt } = this.density;
    const { priors } = problem;
    const [matrix] = this.terms;
    const ratioCurvature = Math.max(priors.ratio[1] * Math.exp(this.anchor[0]), 0.5 * priors.ratio[0]);
    matrix.addOuter([0, periodAt], [this.own[0], this.byPeriod[0]], ratioCurvature);
    matrix.add(periodAt, periodAt, 1 + priors.period[0] * stay * stay);
    [...problem.transmission, ...problem.diagnosis].forEach(({ prior }, k) => {
      matrix.add(muAt + k, muAt + k, prior.spread ** -2);
    });
  }

  private addDiagnosis(stay: number): void {
    const { problem, infectious, undocumented, documentedSlope, linkSlope, periodAt, etaAt } = this.density;
    const border = [periodAt, ...problem.diagnosis.map((_, k) => etaAt + k)];
    for (let t = 0; t < problem.days; t++) {
      const byLogInfectious = (-linkSlope[t] * infectious[t]) / undocumented[t];
      const { indices, values } = this.row(
        [t - 1, t, ...border],
        [
          -this.carry[t] * byLogInfectious,
          byLogInfectious,
          linkSlope[t] * (1 - stay) * ((stay * documentedSlope[t]) / undocumented[t] - 1),
          ...problem.diagnosis.map((term) => -term.values[t]),
        ],
      );
      this.terms[1].addOuter(indices, values);
    }
  }

  private addTransmission(): void {
    const [, , squares, innerSquares, lagProducts] = this.terms;
    const count = this.density.problem.days - 1;
    let before: Row | undefined;
    for (let t = 0; t < count; t++) {
      const row = this.transmissionRow(t);
      squares.addOuter(row.indices, row.values);
      if (t > 0 && t < count - 1) innerSquares.addOuter(row.indices, row.values);
      if (before) addSymmetricProduct(lagProducts, row, before);
      before = row;
    }
  }

  private transmissionRow(t: number): Row {
    const { problem, periodAt, muAt } = this.density;
    return this.row(
      [t - 1, t, t + 1, periodAt, ...problem.transmission.map((_, k) => muAt + k)],
      [
        this.earlier[t + 1] + this.carry[t],
        this.previous[t + 1] - 1,
        this.own[t + 1],
        this.byPeriod[t + 1],
        ...problem.transmission.map(({ values }) => -values[t]),
      ],
    );
  }

  /** Drops the entry for the day before where there is none, or where nothing carries over from it. */
  private row(indices: number[], values: number[]): Row {
    return this.depletes && indices[0] >= 0
      ? { indices, values }
      : { indices: indices.slice(1), values: values.slice(1) };
  }
}

function combine(
  parts: Float64Array[],
  { rho, diagnosisPrecision, innovationPrecision }: NoiseWeights,
  out: Float64Array,
): void {
  const priors = parts[0];
  const diagnosis = parts[1];
  const squares = parts[2];
  const innerSquares = parts[3];
  const lagProducts = parts[4];
  for (let i = 0; i < out.length; i++) {
    const transmission = squares[i] + rho * (rho * innerSquares[i] - lagProducts[i]);
    out[i] = priors[i] + diagnosisPrecision * diagnosis[i] + innovationPrecision * transmission;
  }
}

/** Adds a bᵀ + b aᵀ. */
function addSymmetricProduct(matrix: BorderedBand, a: Row, b: Row): void {
  for (let i = 0; i < a.indices.length; i++) {
    for (let j = 0; j < b.indices.length; j++) {
      const row = Math.max(a.indices[i], b.indices[j]);
      const column = Math.min(a.indices[i], b.indices[j]);
      matrix.add(row, column, (row === column ? 2 : 1) * a.values[i] * b.values[j]);
    }
  }
}
