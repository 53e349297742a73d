import { BorderedBand } from '../../stats/bordered-band';
import type { Density } from './density';
import type { Noise } from './noise';

/** A residual's derivative, which is sparse. */
interface Row {
  indices: number[];
  values: number[];
}

/**
 * The density's Gauss–Newton expansion at an anchor point, in shifts y of log I[t] in place of the density's
 * first T coordinates. Each residual then involves neighbouring days only, so the precision is banded, with a
 * border for α, μ and η. It is also linear in a few functions of the noise parameters, and so quick to rebuild.
 */
export class Linearisation {
  readonly anchor: Float64Array;
  /** Coordinate t moves by own[t]·y[t] + previous[t]·y[t−1] + byPeriod[t]·y[T]. */
  private readonly own: Float64Array;
  private readonly previous: Float64Array;
  private readonly byPeriod: Float64Array;
  /** The precision's parts: priors, diagnosis, and the AR(1)'s squares, inner squares and lag products. */
  private readonly terms: BorderedBand[];
  private readonly weights = new Float64Array(5);

  /** The density must have simulated the anchor last. */
  constructor(
    private readonly density: Density,
    anchor: Float64Array,
  ) {
    const { problem, infectious, undocumented, infections, documentedSlope, periodAt } = density;
    const { days } = problem;
    this.anchor = anchor.slice();
    this.own = new Float64Array(days);
    this.previous = new Float64Array(days);
    this.byPeriod = new Float64Array(days);
    this.terms = Array.from(this.weights, () => this.emptyPrecision());

    const stay = 1 / (1 + Math.exp(-anchor[periodAt]));
    const stayByPeriod = stay * (1 - stay);
    this.own[0] = infectious[0] / undocumented[0];
    this.byPeriod[0] = (-this.own[0] * documentedSlope[0] * stayByPeriod) / (infectious[0] - undocumented[0]);
    for (let t = 1; t < days; t++) {
      const before = infectious[t - 1] / infections[t - 1];
      this.own[t] = infectious[t] / infections[t - 1];
      this.previous[t] = -stay * before;
      this.byPeriod[t] = -stayByPeriod * before;
    }
    this.addPriors(stay);
    this.addDiagnosis(stay);
    this.addTransmission();
  }

  emptyPrecision(): BorderedBand {
    const { days } = this.density.problem;
    return new BorderedBand(days, 2, this.density.dimension - days);
  }

  precisionFor({ rho, sigmaGamma, innovationPrecision }: Noise, out: BorderedBand): void {
    const { weights } = this;
    weights[0] = 1;
    weights[1] = 1 / (sigmaGamma * sigmaGamma);
    weights[2] = innovationPrecision;
    weights[3] = innovationPrecision * rho * rho;
    weights[4] = -innovationPrecision * rho;
    out.combine(this.terms, weights);
  }

  toPosition(shift: Float64Array, position: Float64Array): void {
    const { anchor, own, previous, byPeriod } = this;
    const days = own.length;
    const period = shift[days];
    let before = 0;
    for (let t = 0; t < days; t++) {
      position[t] = anchor[t] + own[t] * shift[t] + previous[t] * before + byPeriod[t] * period;
      before = shift[t];
    }
    for (let i = days; i < position.length; i++) position[i] = anchor[i] + shift[i];
  }

  toShift(position: Float64Array, shift: Float64Array): void {
    const { anchor, own, previous, byPeriod } = this;
    const days = own.length;
    for (let i = days; i < position.length; i++) shift[i] = position[i] - anchor[i];
    let before = 0;
    for (let t = 0; t < days; t++) {
      before = (position[t] - anchor[t] - previous[t] * before - byPeriod[t] * shift[days]) / own[t];
      shift[t] = before;
    }
  }

  /** Turns a gradient by the position into one by the shift, in place. */
  pullBack(gradient: Float64Array): void {
    const { own, previous, byPeriod } = this;
    const days = own.length;
    let period = 0;
    let fromNext = 0;
    for (let t = days - 1; t >= 0; t--) {
      const value = gradient[t];
      period += byPeriod[t] * value;
      gradient[t] = own[t] * value + fromNext;
      fromNext = previous[t] * value;
    }
    gradient[days] += period;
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
    const indices = [0, periodAt, ...problem.diagnosis.map((_, k) => etaAt + k)];
    for (let t = 0; t < problem.days; t++) {
      indices[0] = t;
      this.terms[1].addOuter(indices, [
        (-linkSlope[t] * infectious[t]) / undocumented[t],
        linkSlope[t] * (1 - stay) * ((stay * documentedSlope[t]) / undocumented[t] - 1),
        ...problem.diagnosis.map(({ values }) => -values[t]),
      ]);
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
    const { problem, susceptible, periodAt, muAt } = this.density;
    // S depends on all earlier days, which would fill the band. Take them to shift as day t does.
    const depletion = Math.min(1 / susceptible[t] - 1, 0.5);
    return {
      indices: [t, t + 1, periodAt, ...problem.transmission.map((_, k) => muAt + k)],
      values: [
        this.previous[t + 1] - 1 + depletion,
        this.own[t + 1],
        this.byPeriod[t + 1],
        ...problem.transmission.map(({ values }) => -values[t]),
      ],
    };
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
