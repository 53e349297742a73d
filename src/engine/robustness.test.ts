import { beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_MODEL, MODELS } from '../models/registry';
import { datasetOf } from '../testing/datasets';
import { takeFewDraws } from '../testing/few-draws';
import { faultOf, HARD_SERIES } from '../testing/hard-cases';
import { fitNow } from './fit-now';

const DAILY_OUTBREAKS = [
  'Constant',
  'One a day',
  'Spike on the last day',
  'Several waves',
  'Huge counts',
  'Tiny population',
  'No population',
  'Gaps',
  'Falling total',
  'Fractions',
];
/** The next week's total, where the series leaves no doubt of it. */
const NEXT_WEEK = { Constant: 350, 'One a day': 7, 'Spike on the last day': 70 };
const RISING = ['Nine days', 'Doubling daily'];
const FALLING = [
  'Sudden stop',
  'Several waves',
  'Huge counts',
  'No population',
  'Gaps',
  'Falling total',
  'Fractions',
];

function mustFit({ id, needs }, { region }) {
  if (region === 'Weekly') return !needs.daily;
  return (
    DAILY_OUTBREAKS.includes(region) || (id === DEFAULT_MODEL && [...RISING, ...FALLING].includes(region))
  );
}

describe.each(MODELS)('$id', (info) => {
  const { id } = info;
  beforeAll(() => takeFewDraws(id));

  it.each(HARD_SERIES)('gives a sensible result, or a reason where it may, on: $region', async (series) => {
    const outcome = await fitNow({
      dataset: datasetOf([series]),
      region: series.region,
      model: id,
      horizon: 60,
      seed: 1,
    });
    expect(faultOf(outcome)).toBeUndefined();
    const { region } = series;
    if (mustFit(info, series)) expect(outcome.reason).toBeUndefined();
    if (outcome.status === 'refused') return;
    if (region in NEXT_WEEK) {
      expect(Math.abs(Math.log(outcome.nextWeek.median / NEXT_WEEK[region]))).toBeLessThan(Math.log(1.5));
      expect(['growing', 'declining']).not.toContain(outcome.trend);
    }
    if (RISING.includes(region)) expect(outcome.trend).not.toMatch(/declining/);
    if (FALLING.includes(region)) expect(outcome.trend).not.toMatch(/growing/);
  });
});
