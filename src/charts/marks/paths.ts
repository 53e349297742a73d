// Only straight segments are drawn. d3-shape cannot shed its curves, which the first load has no room for.

type Coordinate = (index: number) => number;

const tenth = (value: number): number => Math.round(value * 10) / 10;

/** The unbroken runs of indices at which no height is missing. */
function runsOf(length: number, heights: Coordinate[]): number[][] {
  const runs: number[][] = [[]];
  for (let i = 0; i < length; i++) {
    if (heights.some((height) => Number.isNaN(height(i)))) runs.push([]);
    else runs[runs.length - 1].push(i);
  }
  return runs.filter((run) => run.length > 0);
}

function pointsOf(run: number[], x: Coordinate, y: Coordinate): string {
  return run.map((i) => `${tenth(x(i))},${tenth(y(i))}`).join('L');
}

/** A line that breaks at NaN. A lone point is closed, so that a round cap shows it. */
export function linePath(length: number, x: Coordinate, y: Coordinate): string {
  return runsOf(length, [y])
    .map((run) => `M${pointsOf(run, x, y)}${run.length === 1 ? 'Z' : ''}`)
    .join('');
}

/** The shape between two lines, with a gap wherever either is NaN. */
export function areaPath(length: number, x: Coordinate, low: Coordinate, high: Coordinate): string {
  return runsOf(length, [low, high])
    .map((run) => `M${pointsOf(run, x, high)}L${pointsOf([...run].reverse(), x, low)}Z`)
    .join('');
}
