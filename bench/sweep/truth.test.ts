import { expect, it } from 'vitest';
import { datasetOf, seriesOf } from '../../src/testing/datasets';
import { failuresOf, judgeByOutcome } from './truth';

const rising = seriesOf([50, 60, 70, 100, 140, 200], { step: 7 });
const to = rising.start + 28;
const request = { dataset: datasetOf([rising]), region: rising.region, model: 'auto', asOf: to };
const answer = (trend, median) =>
  judgeByOutcome(request, { status: 'reliable', to, trend, nextWeek: { median } });

it('holds a trend and a projection against the week that followed', () => {
  expect(answer('growing', 190)).toEqual({ firmWrong: false, tenfold: false });
  expect(answer('declining', 19)).toEqual({ firmWrong: true, tenfold: true });
  expect(answer('likely declining', 2100)).toEqual({ tenfold: true });
});

it('fails a model that refuses everything, or is often wrong', () => {
  const many = (count, judgement) => new Array(count).fill(judgement);
  const right = many(95, answer('growing', 190));
  expect(failuresOf([...right, ...many(5, answer('declining', 90))])).toEqual([]);
  expect(failuresOf([...right, ...many(15, answer('declining', 90))])).toEqual([
    '15 of 110 firm trends were wrong',
  ]);
  expect(failuresOf([...right, ...many(5, answer('unclear', 1e4))])).toEqual([
    '5 of 100 next weeks were off tenfold',
  ]);
  expect(failuresOf([judgeByOutcome(request, { status: 'refused' })])).toEqual([
    '1 regions with ample reports were refused',
  ]);
});
