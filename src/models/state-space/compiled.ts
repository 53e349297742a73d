// `Whitened` with its hot loops in WebAssembly, which needs no warming up and works two days at a time.
import type { Density } from './density';
import base64 from './kernel/index.ts?wasm';
import type { Linearisation } from './linearisation';
import { LINKS } from './links';
import { type Frame, Whitened } from './whitened';

type Exported =
  | ('MOST_DIMENSIONS' | 'MOST_TERMS')
  | ('reports' | 'earlierReports' | 'terms' | 'constants' | 'noise')
  | ('anchor' | 'own' | 'previous' | 'earlier' | 'byPeriod' | 'parts' | 'frame' | 'level' | 'curve')
  | ('z' | 'position' | 'gradient');

/** See kernel/index.ts. An array is exported as its address. */
type Kernel = Record<Exported, WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  setSizes(days: number, earlierDays: number, transmissionTerms: number, dimension: number): void;
  fillFrame(): number;
  fillPosition(): number;
  evaluate(): number;
};

/** Undefined where a host's security policy or the browser forbids WebAssembly. */
function loadKernel(): Kernel | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernel;
  } catch {
    return undefined;
  }
}

const loaded = loadKernel();

/** What the kernel's memory holds. All of a thread's chains take turns in it, and keep their own state outside. */
const held: { linear?: Linearisation; curve?: Float64Array; frame?: Frame } = {};

class CompiledWhitened extends Whitened {
  private readonly views: Record<
    'noise' | 'z' | 'position' | 'gradient' | 'band' | 'border' | 'offset',
    Float64Array
  >;

  constructor(
    density: Density,
    private readonly kernel: Kernel,
  ) {
    super(density);
    const { dimension, problem } = density;
    const borderAt = 4 * problem.days;
    const offsetAt = borderAt + (dimension - problem.days) * dimension;
    const frame = this.view('frame');
    this.views = {
      noise: this.view('noise', 3),
      z: this.view('z', dimension),
      position: this.view('position', dimension),
      gradient: this.view('gradient', dimension),
      band: frame.subarray(0, borderAt),
      border: frame.subarray(borderAt, offsetAt),
      offset: frame.subarray(offsetAt, offsetAt + dimension),
    };
  }

  override logDensity(z: Float64Array, gradient: Float64Array): number {
    this.sendPoint(z);
    const logDensity = this.kernel.evaluate();
    gradient.set(this.views.gradient);
    this.position.set(this.views.position);
    return logDensity + this.frame.logTerms;
  }

  override toPosition(z: Float64Array): Float64Array {
    this.sendPoint(z);
    this.kernel.fillPosition();
    this.position.set(this.views.position);
    return this.position;
  }

  protected override fillFrame(): number {
    const { frame, views } = this;
    this.sendExpansion();
    const logDeterminant = this.kernel.fillFrame();
    frame.factor.band.set(views.band);
    frame.factor.border.set(views.border);
    frame.offset.set(views.offset);
    held.frame = frame;
    return logDeterminant;
  }

  private sendPoint(z: Float64Array): void {
    const { frame, bend, views } = this;
    this.sendExpansion();
    if (held.curve !== bend.curve) {
      this.send('level', [bend.level]);
      this.send('curve', [bend.curve]);
      held.curve = bend.curve;
    }
    if (held.frame !== frame) {
      views.band.set(frame.factor.band);
      views.border.set(frame.factor.border);
      views.offset.set(frame.offset);
      held.frame = frame;
    }
    views.z.set(z);
  }

  private sendExpansion(): void {
    const { linear, density, views } = this;
    views.noise[0] = density.noise.rho;
    views.noise[1] = density.noise.diagnosisPrecision;
    views.noise[2] = density.noise.innovationPrecision;
    if (held.linear === linear) return;
    held.linear = linear;
    this.sendProblem();
    for (const name of ['anchor', 'own', 'previous', 'earlier', 'byPeriod'] as const)
      this.send(name, [linear[name]]);
    this.send(
      'parts',
      linear.terms.flatMap(({ band, border }, k) => [band, border, linear.gradients[k]]),
    );
  }

  private sendProblem(): void {
    const { days, reports, earlier, transmission, diagnosis, perPerson, priors } = this.density.problem;
    this.kernel.setSizes(days, earlier.length, transmission.length, this.dimension);
    this.send('reports', [reports]);
    this.send('earlierReports', [earlier]);
    this.send('constants', [[perPerson], priors.ratio, priors.period]);
    this.send(
      'terms',
      [...transmission, ...diagnosis].flatMap(({ prior, values }) => [[prior.centre, prior.spread], values]),
    );
  }

  private send(name: Exported, pieces: ArrayLike<number>[]): void {
    const view = this.view(name);
    let at = 0;
    for (const piece of pieces) {
      view.set(piece, at);
      at += piece.length;
    }
  }

  private view(name: Exported, length?: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, this.kernel[name].value, length);
  }
}

/** The compiled form where it can serve, and else the plain one. */
export function fastestWhitened(density: Density): Whitened {
  const { link, earlier, transmission, diagnosis } = density.problem;
  const serves =
    loaded &&
    link === LINKS.logit &&
    Math.max(density.dimension, earlier.length) <= loaded.MOST_DIMENSIONS.value &&
    transmission.length + diagnosis.length <= loaded.MOST_TERMS.value;
  return serves ? new CompiledWhitened(density, loaded) : new Whitened(density);
}
