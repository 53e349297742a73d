// Cases come in clusters, and reports in lumps. How unevenly a week's days fall shows how far its total is down to that.

/** The share of each week that the weekday pattern and the usual variance take in. */
const RATE = 0.3;

/**
 * Follows daily counts from week to week, without looking ahead. If the days vary independently, the variance of the
 * log of their total is about the sum of squares of their shares' departures from the weekday pattern.
 */
export class Scatter {
  /** That variance beyond chance in small counts: in the latest week, and as a running mean. */
  latest = 0;
  usual = 0;
  private readonly shares = new Float64Array(7);
  private weeks = 0;

  /** Takes in the week that ends at index `last`. One with an unknown day, or no case, is taken to be as usual. */
  add(counts: Float64Array, last: number): void {
    const { shares } = this;
    let total = 0;
    for (let day = 0; day < 7; day++) total += Math.max(0, counts[last - day]);
    this.latest = this.usual;
    if (!(total > 0)) return;
    const rate = Math.max(RATE, 1 / ++this.weeks);
    let squares = 0;
    for (let day = 0; day < 7; day++) {
      const departure = Math.max(0, counts[last - day]) / total - shares[day];
      squares += departure * departure;
      shares[day] += rate * departure;
    }
    if (this.weeks === 1) return;
    this.latest = Math.max(0, squares - 1 / total);
    this.usual += Math.max(RATE, 1 / (this.weeks - 1)) * (this.latest - this.usual);
  }
}
