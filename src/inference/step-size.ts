/** Tunes a step size towards an acceptance rate by dual averaging (Hoffman and Gelman 2014, section 3.2). */
export class StepSizeTuner {
  private readonly anchor: number;
  private iterations = 0;
  private meanShortfall = 0;
  private meanLogStep: number;

  constructor(
    initial: number,
    private readonly targetAcceptance = 0.8,
  ) {
    this.meanLogStep = Math.log(initial);
    this.anchor = Math.log(2 * initial);
  }

  /** Takes the last transition's acceptance and returns the step size for the next. */
  update(acceptance: number): number {
    const count = ++this.iterations;
    this.meanShortfall += (this.targetAcceptance - acceptance - this.meanShortfall) / (count + 10);
    const logStep = this.anchor - (Math.sqrt(count) / 0.1) * this.meanShortfall;
    this.meanLogStep += count ** -0.75 * (logStep - this.meanLogStep);
    return Math.exp(logStep);
  }

  /** The step size to keep once warm-up ends. */
  get settled(): number {
    return Math.exp(this.meanLogStep);
  }
}
