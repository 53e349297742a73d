import { describe, expect, it } from 'vitest';
import fixture from './fixtures/dataset-v1.json?raw';
import { decodeDataset, encodeDataset } from './stored-dataset';

const stored = () => JSON.parse(fixture);

describe('stored datasets', () => {
  it('opens format 1', () => {
    const [north] = decodeDataset(stored()).regions;
    expect(north.cases).toEqual(Float64Array.of(9, Number.NaN, 7));
    expect(north.revisions.published).toEqual(Int32Array.of(18_703, 18_717));
    expect(Object.keys(north.signals)).toEqual(['tests', '__proto__']);
    expect(north).toMatchObject({ start: 18_699, step: 7, population: 120_000, covariates: { over65: 0.2 } });
  });

  it('writes what it reads', () => {
    expect(JSON.parse(JSON.stringify(encodeDataset(decodeDataset(stored()))))).toEqual(stored());
  });

  it.each([
    [(data) => Object.assign(data, { format: 2 }), /newer Curvecast/],
    [(data) => delete data.format, /not a dataset/],
    [(data) => data.regions[0].cases.push('8'), /regions.0.cases/],
    [(data) => data.regions[0].deaths.pop(), /differ in length/],
    [(data) => data.regions.push(data.regions[0]), /appears twice/],
  ])('refuses damage %#', (damage, message) => {
    const data = stored();
    damage(data);
    expect(() => decodeDataset(data)).toThrow(message);
  });
});
