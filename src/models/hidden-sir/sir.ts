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
  private readonly probe: Float64Array;
  private readonly slope: Float64Array;
  private readonly weighted: Float64Array;

  /** Without a population, nobody's immunity counts. */
  constructor(population: number | undefined, withDerivatives = false) {
    const size = withDerivatives ? STATE_SIZE : 2;
    this.perPerson = population ? 1 / population : 0;
    this.state = new Float64Array(size);
    this.probe = new Float64Array(size);
    this.slope = new Float64Array(size);
    this.weighted = new Float64Array(size);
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
    const { state, probe, slope, weighted } = this;
    const size = state.length;
    const steps = Math.max(1, Math.ceil(Math.max(this.beta, this.gamma) / LARGEST_STEP));
    const h = 1 / steps;
    for (let step = 0; step < steps; step++) {
      this.differentiate(state);
      for (let i = 0; i < size; i++) {
        weighted[i] = slope[i];
        probe[i] = state[i] + 0.5 * h * slope[i];
      }
      for (let stage = 1; stage <= 2; stage++) {
        this.differentiate(probe);
        for (let i = 0; i < size; i++) {
          weighted[i] += 2 * slope[i];
          probe[i] = state[i] + 0.5 * stage * h * slope[i];
        }
      }
      this.differentiate(probe);
      for (let i = 0; i < size; i++) state[i] += (h / 6) * (weighted[i] + slope[i]);
    }
  }

  private differentiate(at: Float64Array): void {
    const { beta, gamma, perPerson, slope } = this;
    const infectious = at[0];
    const share = 1 - (infectious + at[1]) * perPerson;
    const growth = beta * share - gamma;
    slope[0] = growth * infectious;
    slope[1] = gamma * infectious;
    if (at.length < STATE_SIZE) return;
    const depletion = beta * perPerson * infectious;
    for (let i = 2; i < STATE_SIZE; i += 2) {
      slope[i] = growth * at[i] - depletion * (at[i] + at[i + 1]);
      slope[i + 1] = gamma * at[i];
    }
    slope[2] += share * infectious;
    slope[4] -= infectious;
    slope[5] += infectious;
  }
}
