import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { mean } from '../stats/summary';
import { datasetOf, seriesOf } from '../testing/datasets';
import { FIRST_WEEK, reportedLate } from '../testing/weekly-waves';
import { backtestAt, backtestOrigins, weeksOf } from './backtest';
import { recordCautions } from './record-cautions';

const weekly = (values, rest) => seriesOf(values, { step: 7, start: FIRST_WEEK, ...rest });
const rng = new Rng(1);
const poisson = (rate, length) => Float64Array.from({ length }, () => drawPoisson(rng, rate));

/** By a model that knows the true rate. */
function backtest(series, rate, weeks = 10) {
  const dataset = datasetOf([series]);
  const draws = poisson(rate, 500).sort();
  const fitter = async ({ asOf, windows }) => ({
    status: 'reliable',
    to: asOf,
    totals: windows.map(() => draws),
    totalsByDraw: [],
  });
  const request = { dataset, region: series.region, model: 'auto', seed: 1 };
  return Promise.all(backtestOrigins(dataset, series, weeks).map((day) => backtestAt(fitter, request, day)));
}

const steady = weekly(Array(30).fill(100));

it.each([
  ['complete counts', steady, 0, /^$/],
  ['one export that is filling in', steady, 7, /^The past forecasts saw[^.]*\.$/],
  ['versions whose last week is half there', reportedLate(steady, 0.5), 7, /^Assuming no change[^.]*\.$/],
  ['a summer', weekly([5, 5, ...Array(28).fill(0)]), 0, /^Most of the scored weeks came to zero/],
])('cautions about a record on %s', async (_, series, unsettled, expected) => {
  expect(recordCautions(await backtest(series, 100), series.measure, unsettled).join()).toMatch(expected);
});

it('finds a right forecast right where most outcomes are suppressed', async () => {
  const counts = poisson(3.5, 300);
  const isSmall = (count) => count > 0 && count < 5;
  const days = range(300).flatMap((i) => (isSmall(counts[i]) ? FIRST_WEEK + 7 * i : []));
  const shown = Array.from(counts, (count) => (isSmall(count) ? Number.NaN : count));
  const forecasts = await backtest(weekly(shown, { suppressed: { least: 1, most: 4, days } }), 3.5, 280);
  // Three standard errors of the mean of 280 uniform values.
  expect(Math.abs(mean(weeksOf(forecasts, 1).map(({ pit }) => pit)) - 0.5)).toBeLessThan(0.052);
  expect(recordCautions(forecasts, steady.measure, 0)).toEqual([expect.stringMatching(/suppressed counts/)]);
});
