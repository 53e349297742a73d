import { readFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { atMyPlace, myPlace } from './my-place';
import { DEFAULT_VIEW } from './view-shape';

function opened(stored, pathname = '/flu/index.html') {
  vi.stubGlobal('location', { pathname });
  vi.stubGlobal('localStorage', { getItem: (key) => (key === 'curvecast-place /flu/' ? stored : null) });
  return myPlace();
}

afterEach(() => vi.unstubAllGlobals());

const FORMAT_1 = readFileSync(new URL('./fixtures/my-place-1.json', import.meta.url), 'utf8');

it('opens a place stored in format 1', () => {
  expect(opened(FORMAT_1)).toEqual({ source: 'cdc-visits', regions: ['Harris, Texas'] });
});

it('passes over another site’s place, a later format and a damaged one', () => {
  expect([opened(FORMAT_1, '/rsv/'), opened('{"format":2}'), opened('{')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

it('leaves other public data for the place, but neither the user’s own data nor their scenarios', () => {
  const place = opened(FORMAT_1);
  const viewOf = (source) => ({
    ...DEFAULT_VIEW,
    source,
    regions: ['Ohio'],
    changes: [{ day: 9, factor: 0.7, phaseIn: 0 }],
  });
  expect(atMyPlace(viewOf('cdc-flu'))).toEqual({ ...DEFAULT_VIEW, ...place });
  expect(atMyPlace(viewOf('cdc-visits'))).toEqual({ ...viewOf('cdc-visits'), ...place });
  expect(atMyPlace(viewOf('import:1'))).toEqual(viewOf('import:1'));
});
