import { readFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { myPlace } from './my-place';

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
