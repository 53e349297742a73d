// How the time of a warm fit grows with ten times the days or the regions.
import type { Series } from '../../src/data/series';
import { createLocalFitter } from '../../src/engine/fit-now';
import { median } from '../../src/stats/summary';
import { datasetOf, fitted } from '../../src/testing/datasets';
import { simulateCut } from '../../src/testing/outbreaks';
import { weeklyWaves } from '../../src/testing/weekly-waves';
import { type Cell, printHeading, printTable, timed } from '../report';

const daily = (days: number): Series[] => [simulateCut(days, 0, 1, 1).series];

const CASES: [model: string, grown: string, size: number, regions: (size: number) => Series[]][] = [
  ['renewal', 'days', 60, daily],
  ['auto', 'weeks', 50, (weeks) => weeklyWaves(20, weeks)],
  ['auto', 'regions', 30, (count) => weeklyWaves(count, 100)],
];

/** Of every region, with all its history fitted. */
async function secondsFor(model: string, regions: Series[], seed: number): Promise<number> {
  const [dataset, fitter] = [datasetOf(regions), createLocalFitter()];
  const from = model === 'auto' ? undefined : regions[0].start;
  const { seconds } = await timed(async () => {
    for (const { region } of regions)
      fitted(await fitter({ dataset, region, model, from, horizon: 7, seed, brief: true }));
  });
  return seconds;
}

export async function run(): Promise<void> {
  const rows: Cell[][] = [];
  for (const [model, grown, size, regionsOf] of CASES) {
    const medians: number[] = [];
    for (const regions of [regionsOf(size), regionsOf(10 * size)]) {
      const seconds: number[] = [];
      for (let seed = 0; seed <= 3; seed++) seconds.push(await secondsFor(model, regions, seed));
      medians.push(median(seconds.slice(1)));
    }
    rows.push([model, `${size} ${grown}`, ...medians, medians[1] / medians[0]]);
  }
  printHeading('Ten times the data, on one thread (target: at most 12 times the time)');
  printTable(['Model', 'From', 'Seconds', 'With ten times', 'Ratio'], rows);
}
