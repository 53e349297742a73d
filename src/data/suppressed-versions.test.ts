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

it('keeps back a count that a later export suppresses, and nothing else', async () => {
  const usual = (k) => `${90 + k},${12 - k}`;
  expect(await versionsOf('cases,deaths', usual, ['60,2', '80,<5', '90,<5'])).toEqual([[60, 80, 90], [NaN]]);
  expect((await versionsOf('cases,deaths', usual, ['3,0', '<5,0', '<5,0']))[0]).toEqual([NaN]);
});

it('keeps back the rate of a count for as long as that was suppressed', async () => {
  const usual = (k) => `${20 + k},${8 * (20 + k)}`;
  expect(await versionsOf('cases,rate_per_100k', usual, ['<5,16', '8,64', '10,80'])).toEqual([
    [NaN, 8, 10],
    [64, 80],
  ]);
});
