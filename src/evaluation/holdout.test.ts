import { expect, it } from 'vitest';
import { datasetOf, seriesOf } from '../testing/datasets';
import { holdOut, summariseMase } from './holdout';

it('scores each day ahead against the later reports, scaled by the fitted days', async () => {
  const series = seriesOf([900, 10, 14, 12, 20, 30], { fromCumulative: true });
  const origin = series.start + 3;
  const cases = { start: origin, median: [0, 17, 18, 19], q025: [0, 10, 10, 10], q975: [0, 25, 25, 25] };
  const fitter = async ({ region, asOf }) =>
    region === 'Testland'
      ? { region, from: series.start, to: asOf, series: { cases } }
      : { status: 'refused' };
  const scored = await holdOut(fitter, { dataset: datasetOf([series]) }, ['Testland', 'Refused'], origin, 3);
  expect(scored).toHaveLength(1);
  expect(summariseMase(scored, 'deaths', 'new')).toBeUndefined();
  expect(summariseMase(scored, 'cases', 'new')).toMatchObject({
    regions: 1,
    overall: 7.5 / 3,
    median: Float64Array.of(3 / 3, 12 / 3, NaN),
    coverage: 0.5,
  });
  expect(summariseMase(scored, 'cases', 'cumulative').median[0]).toBe(3 / 13);
});
