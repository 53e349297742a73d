// The three noise parameters: σβ and ρ of the AR(1) on log transmission, and σγ of diagnosis.
import { accepts } from '../../inference/metropolis';
import type { Rng } from '../../stats/rng';
import { logistic, logit } from '../../stats/special';
import { MAX_RHO, type Problem } from './problem';

export class Noise {
  sigmaBeta = 0.3;
  rho = 0.8;
  sigmaGamma = 0.5;

  /** Sets them from log σβ, logit(ρ / 0.98) and log σγ. */
  fromFree(free: Float64Array): void {
    this.sigmaBeta = Math.exp(free[0]);
    this.rho = MAX_RHO * logistic(free[1]);
    this.sigmaGamma = Math.exp(free[2]);
  }

  toFree(free: Float64Array): void {
    free[0] = Math.log(this.sigmaBeta);
    free[1] = logit(this.rho / MAX_RHO);
    free[2] = Math.log(this.sigmaGamma);
  }

  get diagnosisPrecision(): number {
    return 1 / (this.sigmaGamma * this.sigmaGamma);
  }

  /** The precision of the AR(1)'s daily innovation. */
  get innovationPrecision(): number {
    return 1 / (this.sigmaBeta * this.sigmaBeta * (1 - this.rho * this.rho));
  }
}

/** All that the epidemic's density takes from the noise parameters. */
export type NoiseWeights = Pick<Noise, 'rho' | 'diagnosisPrecision' | 'innovationPrecision'>;

/** All that the noise parameters' conditional depends on. e is log transmission less its trend. */
export class ResidualSums {
  /** How many e there are. */
  count = 0;
  /** Σ e², the same without the first and last e, and Σ e[t] e[t−1]. */
  squares = 0;
  innerSquares = 0;
  lagProducts = 0;
  diagnosisSquares = 0;

  take(transmission: Float64Array, count: number, diagnosis: Float64Array): void {
    let squares = transmission[0] * transmission[0];
    let lagProducts = 0;
    for (let t = 1; t < count; t++) {
      squares += transmission[t] * transmission[t];
      lagProducts += transmission[t] * transmission[t - 1];
    }
    let diagnosisSquares = 0;
    for (let t = 0; t < diagnosis.length; t++) diagnosisSquares += diagnosis[t] * diagnosis[t];
    this.count = count;
    this.squares = squares;
    this.innerSquares = squares - transmission[0] ** 2 - transmission[count - 1] ** 2;
    this.lagProducts = lagProducts;
    this.diagnosisSquares = diagnosisSquares;
  }

  /** eᵀ R⁻¹ e, for the AR(1) correlation matrix R. */
  quadratic(rho: number): number {
    return (this.squares + rho * rho * this.innerSquares - 2 * rho * this.lagProducts) / (1 - rho * rho);
  }
}

/** The prior of ρ on its free scale, and the AR(1)'s normalising term in ρ. */
function rhoLogTerms({ priors }: Problem, rho: number, count: number): number {
  const [a, b] = priors.rho;
  const prior = a * Math.log(rho) + (b - 1) * Math.log(1 - rho) + Math.log(MAX_RHO - rho);
  return prior - 0.5 * (count - 1) * Math.log(1 - rho * rho);
}

/** The terms of the log posterior that hold the noise parameters alone, on their free scales. */
export function noiseLogTerms(problem: Problem, { sigmaBeta, rho, sigmaGamma }: Noise): number {
  const { priors, days } = problem;
  return (
    rhoLogTerms(problem, rho, days - 1) -
    (2 * priors.sigmaBeta[0] + days - 1) * Math.log(sigmaBeta) -
    priors.sigmaBeta[1] / (sigmaBeta * sigmaBeta) -
    (2 * priors.sigmaGamma[0] + days) * Math.log(sigmaGamma) -
    priors.sigmaGamma[1] / (sigmaGamma * sigmaGamma)
  );
}

/** ρ's log conditional with σβ integrated out. */
function rhoLogMarginal(problem: Problem, sums: ResidualSums, rho: number): number {
  const [shape, scale] = problem.priors.sigmaBeta;
  return (
    rhoLogTerms(problem, rho, sums.count) -
    (shape + sums.count / 2) * Math.log(scale + sums.quadratic(rho) / 2)
  );
}

/** A Gibbs update given the residuals, with the likelihood raised to `power`. */
export function drawNoise(problem: Problem, sums: ResidualSums, noise: Noise, rng: Rng, power = 1): void {
  const { priors, days } = problem;
  let logDensity = rhoLogMarginal(problem, sums, noise.rho);
  for (let step = 0; step < 2; step++) {
    const rho = MAX_RHO * logistic(logit(noise.rho / MAX_RHO) + (6 / Math.sqrt(days)) * rng.normal());
    const proposed = rhoLogMarginal(problem, sums, rho);
    if (accepts(proposed - logDensity, rng)) {
      noise.rho = rho;
      logDensity = proposed;
    }
  }
  noise.sigmaBeta = Math.sqrt(
    (priors.sigmaBeta[1] + sums.quadratic(noise.rho) / 2) / rng.gamma(priors.sigmaBeta[0] + sums.count / 2),
  );
  noise.sigmaGamma = Math.sqrt(
    (priors.sigmaGamma[1] + (power * sums.diagnosisSquares) / 2) /
      rng.gamma(priors.sigmaGamma[0] + (power * days) / 2),
  );
}
