// The papers' models on US states, as published and corrected by their own record.

import { isoDay } from '../../src/data/days';
import type { Fitter } from '../../src/engine/result';
import {
  backtestAt,
  callsOf,
  type PastForecast,
  summariseScores,
  weeksOf,
} from '../../src/evaluation/backtest';
import { scoreGrowth } from '../../src/evaluation/growth';
import { correctingFitter } from '../../src/evaluation/record';
import { MODELS } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';

const PERIODS = {
  '2020, which chose the settings': ['2020-06-13', '2020-09-12', '2020-12-12'],
  '2021 and 2022': ['2021-03-13', '2021-06-12', '2021-09-11', '2021-12-11', '2022-03-12', '2022-06-11'],
};

/** Every third state, from the second. */
const isSampled = (_: unknown, index: number): boolean => index % 3 === 1;

function cells(forecasts: PastForecast[]): Cell[] {
  const { relativeWis, coverage } = summariseScores(weeksOf(forecasts, 2));
  return [percent(coverage[95]), relativeWis, scoreGrowth(callsOf(forecasts)).brier];
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  const dataset = await loadShared('nyt-states');
  const published: Fitter = (request) => pool.fit(request, { priority: 'batch' });
  const states = dataset.regions.filter(({ level }) => level === 'state').filter(isSampled);
  try {
    for (const [period, dates] of Object.entries(PERIODS)) {
      const rows: Cell[][] = [];
      for (const { id: model } of MODELS.filter((info) => info.published)) {
        const fitters = [published, correctingFitter(published)];
        const forecasts: PastForecast[][] = [[], []];
        for (const date of dates)
          for (const [k, fitter] of fitters.entries())
            forecasts[k].push(
              ...(await Promise.all(
                states.map(({ region }) =>
                  backtestAt(fitter, { dataset, region, model, seed: 1 }, isoDay(date)),
                ),
              )),
            );
        rows.push([`\`${model}\``, weeksOf(forecasts[1], 2).length, ...forecasts.flatMap(cells)]);
      }
      printHeading(`The second week ahead in ${period}: as published, then corrected`);
      const scores = ['In 95% range', 'Relative WIS', 'Brier'];
      printTable(['Model', 'Forecasts', ...scores, ...scores], rows);
    }
  } finally {
    pool.close();
  }
}
