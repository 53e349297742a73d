import { expect, it } from 'vitest';
import { DEFAULT_VIEW } from '../../state/view-shape';
import { datasetOf, seriesOf } from '../../testing/datasets';
import { planLines } from './lines';

const dataset = datasetOf(['North', 'South'].map((region) => seriesOf(Array(300).fill(50), { region })));
const plan = (patch, regions = dataset.regions.slice(0, 1)) =>
  planLines({ dataset, regions }, { ...DEFAULT_VIEW, ...patch });
const models = ([{ request, projectionRequest }]) => [request.model, projectionRequest?.model];
const changes = [{ day: 1e5, factor: 0.7, phaseIn: 0 }];

it('projects with the ensemble only given history, no chosen model and no what-if', () => {
  expect(models(plan({}))).toEqual(['renewal', 'ensemble']);
  expect(models(plan({ asOf: dataset.regions[0].start + 20 }))).toEqual(['renewal', undefined]);
  expect(models(plan({ changes }))).toEqual(['renewal', undefined]);
  expect(models(plan({ models: ['richards'] }))).toEqual(['richards', undefined]);
});

it('draws a scenario once, against the baseline', () => {
  expect(plan({ changes }).map(({ label }) => label)).toEqual(['This scenario', 'Baseline']);
  expect(
    plan({ changes, scenarios: [{ name: 'Masks', settings: {}, changes }] }).map(({ label }) => label),
  ).toEqual(['Masks', 'Baseline']);
});

it('gives a typed population to the first region alone', () => {
  const lines = plan({ population: 5000, regions: ['North', 'South'] }, dataset.regions);
  expect(lines.map(({ request }) => request.population)).toEqual([5000, undefined]);
});
