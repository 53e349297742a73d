/** The state holds I and R, then their derivatives by β, by γ and by I₀. */
export const STATE_SIZE = 8;

/** RK4 is accurate while a rate times the step stays below about this. */
const LARGEST_STEP = 1.5;

/**
 * dI/dt = (βs − γ) I and dR/dt = γI, where s = 1 − (I + R) / N, by fourth-order Runge–Kutta. The
 * derivatives go through the same steps, so they are exact for the discrete solution.
 */
export class Sir {
  readonly state: Float64Array;
  beta = 0;
  gamma = 0;
  private readonly perPerson: number;

  /** Without a population, nobody's immunity counts. */
  constructor(population: number | undefined, withDerivatives = false) {
    this.perPerson = population ? 1 / population : 0;
    this.state = new Float64Array(withDerivatives ? STATE_SIZE : 2);
  }

  get infectious(): number {
    return this.state[0];
  }

  get removed(): number {
    return this.state[1];
  }

  get susceptibleShare(): number {
    return Math.max(0, 1 - (this.state[0] + this.state[1]) * this.perPerson);
  }

  start(beta: number, gamma: number, infectious: number, removed: number): void {
    const { state } = this;
    this.beta = beta;
    this.gamma = gamma;
    state.fill(0);
    state[0] = infectious;
    state[1] = removed;
    if (state.length === STATE_SIZE) state[6] = 1;
  }

  advanceDay(): void {
    const fastest = Math.max(this.beta, this.gamma);
    if (fastest <= LARGEST_STEP) {
      this.step(1);
      return;
    }
    const steps = Math.ceil(fastest / LARGEST_STEP);
    for (let step = 0; step < steps; step++) this.step(1 / steps);
  }

  private step(h: number): void {
    const { state, beta, gamma, perPerson } = this;
    const half = 0.5 * h;
    const sixth = h / 6;
    const depletion = beta * perPerson;
    // Each stage has its I and its growth rate g = βs − γ. I + R rises at βsI = (g + γ) I.
    const i1 = state[0];
    const g1 = beta - gamma - depletion * (i1 + state[1]);
    const i2 = i1 + half * g1 * i1;
    const g2 = g1 - depletion * half * (g1 + gamma) * i1;
    const i3 = i1 + half * g2 * i2;
    const g3 = g1 - depletion * half * (g2 + gamma) * i2;
    const i4 = i1 + h * g3 * i3;
    const g4 = g1 - depletion * h * (g3 + gamma) * i3;
    const meanInfectious = sixth * (i1 + 2 * (i2 + i3) + i4);

    // The same lines differentiated, by β (k = 2), γ (k = 4) and I₀ (k = 6).
    for (let k = 2; k < state.length; k += 2) {
      const dBeta = k === 2 ? 1 : 0;
      const dGamma = k === 4 ? 1 : 0;
      const dDepletion = dBeta * perPerson;
      const di1 = state[k];
      const dg1 = dBeta - dGamma - dDepletion * (i1 + state[1]) - depletion * (di1 + state[k + 1]);
      const slope1 = dg1 * i1 + g1 * di1;
      const di2 = di1 + half * slope1;
      const dg2 =
        dg1 - half * (dDepletion * (g1 + gamma) * i1 + depletion * (slope1 + dGamma * i1 + gamma * di1));
      const slope2 = dg2 * i2 + g2 * di2;
      const di3 = di1 + half * slope2;
      const dg3 =
        dg1 - half * (dDepletion * (g2 + gamma) * i2 + depletion * (slope2 + dGamma * i2 + gamma * di2));
      const slope3 = dg3 * i3 + g3 * di3;
      const di4 = di1 + h * slope3;
      const dg4 =
        dg1 - h * (dDepletion * (g3 + gamma) * i3 + depletion * (slope3 + dGamma * i3 + gamma * di3));
      state[k] += sixth * (slope1 + 2 * (slope2 + slope3) + dg4 * i4 + g4 * di4);
      state[k + 1] += dGamma * meanInfectious + gamma * sixth * (di1 + 2 * (di2 + di3) + di4);
    }
    state[0] += sixth * (g1 * i1 + 2 * (g2 * i2 + g3 * i3) + g4 * i4);
    state[1] += gamma * meanInfectious;
  }
}
