/** An outlier beyond this many standard deviations counts for less. */
const OUTLIER = 2.5;
/** Two in a row beyond this, on one side, show that the level has jumped. So does one above it that its own days bear out. */
const JUMP = 3;

/** A Kalman filter for a level and its slope, which fades each week. The level is NaN until the first value. */
export class TrendFilter {
  level = Number.NaN;
  slope = 0;
  levelVariance = 0;
  private slopeBefore = 0;
  private covariance = 0;
  private lastDeviations = 0;

  constructor(private slopeVariance: number) {}

  get acceleration(): number {
    return this.slope - this.slopeBefore;
  }

  advance(damping: number, slopeShock: number, levelShock: number): void {
    if (Number.isNaN(this.level)) return;
    this.slopeBefore = this.slope;
    this.slope *= damping;
    this.level += this.slope;
    this.slopeVariance = damping * damping * this.slopeVariance + slopeShock;
    this.levelVariance += 2 * damping * this.covariance + this.slopeVariance + levelShock;
    this.covariance = damping * this.covariance + this.slopeVariance;
  }

  observe(value: number, noise: number, witnesses: number): void {
    if (Number.isNaN(this.level)) {
      this.level = value;
      this.levelVariance = noise;
      return;
    }
    const surprise = value - this.level;
    const deviations = surprise / Math.sqrt(this.levelVariance + noise);
    const isSecond = Math.sign(deviations) * this.lastDeviations > JUMP;
    const hasJumped =
      Math.abs(deviations) > JUMP && (isSecond ? witnesses > 0 : witnesses > 1 && deviations > 0);
    this.lastDeviations = deviations;
    const variance = (this.levelVariance + noise) * Math.max(1, Math.abs(deviations) / OUTLIER);
    const levelGain = this.levelVariance / variance;
    const slopeGain = this.covariance / variance;
    this.level += levelGain * surprise;
    this.slope += slopeGain * surprise;
    this.slopeVariance -= slopeGain * this.covariance;
    this.covariance *= 1 - levelGain;
    this.levelVariance *= 1 - levelGain;
    if (!hasJumped) return;
    // What the usual gain leaves goes to the level alone, as a jump says little of the slope.
    const left = value - this.level;
    this.level += (left * left ** 2) / (left ** 2 + noise);
  }
}
