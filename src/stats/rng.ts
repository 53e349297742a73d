const SEPARATOR = '\u001f';
const FIRST_STATE = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);

/** A seeded generator (sfc32). Each list of stream labels gives an independent sequence for one seed. */
export class Rng {
  // A typed array keeps the state out of heap numbers.
  private readonly state = new Int32Array(4);
  private spareNormal = Number.NaN;

  constructor(seed: number, ...stream: (number | string)[]) {
    this.restart([seed, ...stream].join(SEPARATOR));
  }

  /** Becomes `new Rng(seed, label)`. A loop over paths uses it, as making the state takes longer than seeding it. */
  reseed(seed: number, label?: number): this {
    this.restart(label === undefined ? `${seed}` : `${seed}${SEPARATOR}${label}`);
    return this;
  }

  private restart(text: string): void {
    const { state } = this;
    state.set(FIRST_STATE);
    this.spareNormal = Number.NaN;
    for (let i = 0; i < text.length; i++) {
      state[i % 3] = Math.imul(state[i % 3] ^ text.charCodeAt(i), 0x9e3779b1);
      this.uniform();
    }
    for (let i = 0; i < 15; i++) this.uniform();
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    const s = this.state;
    const b = s[1];
    const c = s[2];
    const result = (s[0] + b + s[3]) | 0;
    s[3]++;
    s[0] = b ^ (b >>> 9);
    s[1] = c + (c << 3);
    s[2] = ((c << 21) | (c >>> 11)) + result;
    return (result + 2147483648.5) / 4294967296;
  }

  /** Uniform on 0 to count − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by the polar method. */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = Number.NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * scale;
      return u * scale;
    }
  }

  /** Gamma with rate 1 (Marsaglia and Tsang 2000). */
  gamma(shape: number): number {
    if (!(shape > 0 && shape < Number.POSITIVE_INFINITY)) return shape === 0 ? 0 : Number.NaN;
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v)))
        return d * v;
    }
  }

  beta(a: number, b: number): number {
    const x = this.gamma(a);
    return x / (x + this.gamma(b));
  }
}
