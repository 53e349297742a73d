import { expect, it } from 'vitest';
import { isoDay } from '../../data/days';
import { datasetOf, seriesOf } from '../../testing/datasets';
import { describeScenario } from './describe';

const dataset = datasetOf([seriesOf(Array(31).fill(50))]);
const described = (day, first) =>
  describeScenario(
    {
      dataset,
      region: 'Testland',
      model: 'auto',
      horizon: 28,
      changes: [{ day: isoDay(day), factor: 0.8, phaseIn: 10 }],
    },
    first && isoDay(first),
  )[0].replace('Transmission −20% from ', '');

it.each([
  ['2020-04-01', '1 Apr 2020, phased in over 10 days'],
  ['2020-03-28', '28 Mar 2020, phased in over 10 days (applied from 1 Apr 2020, starting at −10%)'],
  ['2020-03-23', '23 Mar 2020 (applied in full from 1 Apr 2020)'],
  ['2020-04-29', '29 Apr 2020, phased in over 10 days (after the projection ends)'],
])('says what is done with a change from %s', (day, words) => {
  expect(described(day)).toBe(words);
});

it('takes a change as asked where the projection begins before the last report', () => {
  expect(described('2020-03-28', '2020-03-28')).toBe('28 Mar 2020, phased in over 10 days');
});
