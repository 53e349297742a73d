import { expect, test } from 'vitest';
import { fluEndingIn, fluOutlook } from '../../testing/flu-seasons';
import { newsOf } from './lead';

test('a card leads with a jump', async () => {
  const after = async (last) =>
    newsOf(await fluOutlook(fluEndingIn([2, 2, 1, 2, 2, 1, 0, last], '2027-01-02')));
  expect([await after(90), await after(2)]).toEqual(['Jumped to 90 in the week to 2 Jan', undefined]);
});
