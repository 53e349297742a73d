import { expect, it } from 'vitest';
import { opinionsOf } from './disagreement';

const changes = [{ day: 1, factor: 0.5, phaseIn: 0 }];
const line = (varies, request) => ({ varies, request, fit: { status: 'reliable', result: {} } });
const names = (other) =>
  opinionsOf([line('nothing', { model: 'auto', changes }), line('model', other)]).map(({ name }) => name);

it('holds a scenario against the same scenario, and never against a forecast', () => {
  expect(names({ model: 'renewal', changes })).toEqual(['Automatic', 'Recent trend']);
  expect(names({ model: 'ensemble' })).toEqual([]);
});
