import type { Rng } from '../../stats/rng';
import type { Density } from './density';
import type { Noise } from './noise';
import { initialDocumented, type Problem } from './problem';

/** Where things are in a draw. Both samplers write this layout. */
export class DrawLayout {
  readonly period = 0;
  readonly ratio = 1;
  readonly sigmaBeta = 2;
  readonly rho = 3;
  readonly sigmaGamma = 4;
  /** On day T, the day of the last report: S/N, and log β less its trend. */
  readonly susceptible = 5;
  readonly swing = 6;
  readonly mu = 7;
  readonly eta: number;
  /** Days 0 to T. */
  readonly re: number;
  readonly undocumented: number;
  readonly length: number;

  constructor({ transmission, diagnosis, days }: Problem) {
    this.eta = this.mu + transmission.length;
    this.re = this.eta + diagnosis.length;
    this.undocumented = this.re + days + 1;
    this.length = this.undocumented + days + 1;
  }
}

/** A regression's value on any day. Its coefficients start at `offset`. */
export function predictorAt(
  terms: Problem['transmission'],
  t: number,
  draw: Float64Array,
  offset: number,
): number {
  let value = 0;
  for (let k = 0; k < terms.length; k++) value += draw[offset + k] * terms[k].at(t);
  return value;
}

/** From a rate βS/N per infectious person. They cannot exceed the susceptible, nor overflow without a population. */
export function newInfections(rate: number, share: number, infectious: number, perPerson: number): number {
  return Math.min(rate * infectious, perPerson > 0 ? share / perPerson : 1e15);
}

export class DrawWriter {
  readonly layout: DrawLayout;
  private readonly draw: Float64Array;

  constructor(private readonly density: Density) {
    this.layout = new DrawLayout(density.problem);
    this.draw = new Float64Array(this.layout.length);
  }

  /**
   * Makes a draw of the position that the density simulated last. No report depends on β of the last two days,
   * so they come from the AR(1). The next call overwrites the result.
   */
  write(position: Float64Array, { sigmaBeta, rho, sigmaGamma }: Noise, rng: Rng): Float64Array {
    const { density, layout, draw } = this;
    const { infections, infectious, undocumented, problem } = density;
    const { days, perPerson } = problem;
    const period = 1 + Math.exp(position[density.periodAt]);
    draw[layout.period] = period;
    draw[layout.ratio] = Math.exp(position[0]);
    draw[layout.sigmaBeta] = sigmaBeta;
    draw[layout.rho] = rho;
    draw[layout.sigmaGamma] = sigmaGamma;
    for (let k = 0; k < layout.re - layout.mu; k++) draw[layout.mu + k] = position[density.muAt + k];
    for (let t = 0; t < days - 1; t++) draw[layout.re + t] = (period * infections[t]) / infectious[t];
    draw.set(undocumented, layout.undocumented);

    const last = days - 1;
    const innovation = sigmaBeta * Math.sqrt(1 - rho * rho);
    let swing = rho * density.transmissionResidual[last - 1] + innovation * rng.normal();
    let share = density.susceptible[last];
    const rate = share * Math.exp(predictorAt(problem.transmission, last, draw, layout.mu) + swing);
    const infected = newInfections(rate, share, infectious[last], perPerson);
    draw[layout.re + last] = period * rate;
    draw[layout.undocumented + days] =
      (1 - 1 / period) * undocumented[last] + infected - problem.reports[last];

    swing = rho * swing + innovation * rng.normal();
    share = Math.max(0, share - infected * perPerson);
    draw[layout.re + days] =
      period * share * Math.exp(predictorAt(problem.transmission, days, draw, layout.mu) + swing);
    draw[layout.susceptible] = share;
    draw[layout.swing] = swing;
    return draw;
  }

  /** The position of an earlier draw, with the density's noise set to its own. Undefined if it does not fit. */
  read(draw: Float64Array): Float64Array | undefined {
    const { density, layout } = this;
    const { problem, noise } = density;
    if (draw.length !== layout.length) return undefined;
    const period = draw[layout.period];
    const stay = 1 - 1 / period;
    const hidden = draw.subarray(layout.undocumented);
    const position = new Float64Array(density.dimension);
    const documented = initialDocumented(problem, stay);
    let share = 1 - (hidden[0] + documented) * problem.perPerson;
    position[0] = Math.log(hidden[0] / documented);
    for (let t = 1; t < problem.days; t++) {
      const infected = hidden[t] - stay * hidden[t - 1] + problem.reports[t - 1];
      position[t] = Math.log(infected / share);
      share -= infected * problem.perPerson;
    }
    position[density.periodAt] = Math.log(period - 1);
    position.set(draw.subarray(layout.mu, layout.re), density.muAt);
    if (!density.simulate(position)) return undefined;
    noise.sigmaBeta = draw[layout.sigmaBeta];
    noise.rho = draw[layout.rho];
    noise.sigmaGamma = draw[layout.sigmaGamma];
    return position;
  }
}
