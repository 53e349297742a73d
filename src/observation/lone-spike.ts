// On a rising wave a backlog can pass the screening, as the weeks after it half bear it out. It is still no peak.

/** So many times the higher of the weeks beside it and their geometric mean, and so many standard deviations of chance above. */
const SPIKE = { higher: 1.6, between: 2.2, deviations: 5 };

/** Of three weeks in a row, in cases. */
export function isLoneSpike(before: number, week: number, after: number): boolean {
  const higher = Math.max(before, after);
  return (
    week > SPIKE.higher * higher &&
    week > SPIKE.between * Math.sqrt(before * after) &&
    2 * (Math.sqrt(week) - Math.sqrt(higher)) > SPIKE.deviations
  );
}
