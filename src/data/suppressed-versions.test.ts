import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { imported } from '../testing/import-files';
import { formatIsoDay, isoDay } from './days';
import { withheld } from './disclosure';
import { entriesOf } from './revision-log';

const WEEKS = 12;
const first = isoDay('2025-01-04');

/** Each measure's published versions of the last week, from a stack of three exports that have these cells for it. */
async function versionsOf(header, usual, cells) {
  const rows = cells.flatMap((last, version) =>
    range(WEEKS).map((week) =>
      [
        formatIsoDay(first + 7 * (WEEKS + version)),
        formatIsoDay(first + 7 * week),
        week === WEEKS - 1 ? last : usual(week % 3),
      ].join(),
    ),
  );
  const dataset = await imported([`as of,week ending,${header}`, ...rows].join('\n'));
  const [series] = withheld(dataset, { leaveOut: [], smallPlaces: 'keep' }).regions;
  return [series, ...series.others].map((measured) => [
    ...new Set(entriesOf(measured, 0, 0).flatMap(({ index, value }) => (index === WEEKS - 1 ? value : []))),
  ]);
}

it('keeps back a count that a later export suppresses', async () => {
  const usual = (k) => `${90 + k},${12 - k}`;
  expect(await versionsOf('cases,deaths', usual, ['60,13', '80,<20', '90,<20'])).toEqual([[60, 80, 90], []]);
  expect(await versionsOf('cases,deaths', usual, ['60,2', '80,', '90,'])).toEqual([
    [60, 80, 90],
    [Number.NaN],
  ]);
  expect((await versionsOf('cases,deaths', usual, ['3,0', '<5,0', '<5,0']))[0]).toEqual([Number.NaN]);
});

it('keeps the versions of a rate, unless its count was once suppressed', async () => {
  const versions = (first) =>
    versionsOf('cases,rate_per_100k', (k) => `${20 + k},${8 * (20 + k)}`, [`${first},16`, '8,64', '10,80']);
  expect((await versions(2))[1]).toEqual([16, 64, 80]);
  for (const mark of ['<5', '*']) expect((await versions(mark))[1]).toEqual([80]);
});
