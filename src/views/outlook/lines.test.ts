import { expect, it } from 'vitest';
import { DEFAULT_VIEW } from '../../state/view-shape';
import { datasetOf, seriesOf } from '../../testing/datasets';
import { planLines, unappliedScenarios } from './lines';

const dataset = datasetOf(['North', 'South'].map((region) => seriesOf(Array(300).fill(50), { region })));
const plan = (patch, regions = dataset.regions.slice(0, 1)) =>
  planLines({ dataset, regions }, { ...DEFAULT_VIEW, ...patch });
const changes = [{ day: 1e5, factor: 0.7, phaseIn: 0 }];

it('keeps one model for the forecast, a what-if and its baseline', () => {
  expect(plan({ changes }).map(({ request }) => request.model)).toEqual(['auto', 'auto']);
  expect(plan({ models: ['richards'] })[0].request.model).toBe('richards');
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

const labels = (...given) => plan(...given).map(({ label }) => label);
const pin = (name, assumptions) => ({ name, settings: {}, changes: [], ...assumptions });

it('draws no scenario that the model cannot apply', () => {
  const scenarios = [
    pin('Close', { changes }),
    pin('Of another', { settings: { renewal: { generationMean: 7 } } }),
    pin('Own', { settings: { auto: { generationMean: 7 } } }),
  ];
  const unapplied = (patch, data = dataset) =>
    unappliedScenarios(
      { dataset: data, regions: data.regions },
      { ...DEFAULT_VIEW, scenarios, ...patch },
    ).map(({ name }) => name);
  expect(labels({ scenarios })).toEqual(['Baseline', 'Close', 'Own']);
  expect(unapplied({})).toEqual(['Of another']);
  expect(unapplied({ models: ['ensemble'] })).toEqual(['Close', 'Of another', 'Own']);
  expect(plan({ scenarios, changes, models: ['ensemble'] }).map(({ scenario }) => scenario)).toEqual([
    undefined,
  ]);
  const beds = datasetOf([seriesOf(Array(300).fill(50), { measure: { name: 'patients', kind: 'stock' } })]);
  expect(unapplied({}, beds)).toEqual(['Close', 'Of another', 'Own']);
});

it('names each line’s place or model, and its scenario', () => {
  expect(labels({ changes }, dataset.regions)).toEqual([
    'North, This scenario',
    'South, This scenario',
    'North, Baseline',
  ]);
  expect(labels({ changes, models: ['ensemble', 'auto'] })).toEqual([
    'Best forecast, Baseline',
    'Automatic, This scenario',
  ]);
  expect(labels({}, dataset.regions)).toEqual(['North', 'South']);
});
