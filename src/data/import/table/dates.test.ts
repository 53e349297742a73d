import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { imported, outline, reading, refusal } from '../../../testing/import-files';
import { dayToDate, formatIsoDay, isoDay } from '../../days';

const read = async (text, options = {}) => outline(await imported(text, options));
const COUNTS = [9, 4, 7, 2, 8, 5, 6, 3];
const table = (header, cells) =>
  [`${header},cases`, ...cells.map((cell, i) => `"${cell}",${COUNTS[i]}`)].join('\n');
/** As by strftime. */
function written(format, day) {
  const [Y, m, d] = formatIsoDay(day).split('-');
  const [a, b] = dayToDate(day)
    .toUTCString()
    .match(/[A-Z][a-z]+/g);
  const fields = { Y, y: Y.slice(2), m, d, '-m': Number(m), '-d': Number(d), a, b };
  return format.replace(/%(-?\w)/g, (_, field) => fields[field]);
}

// MMWR weeks 43 to 50 of 2026.
const SATURDAYS = COUNTS.map((_, i) => isoDay('2026-10-31') + 7 * i);
const WEEKLY = { All: `2026-10-31/7: ${COUNTS.join(' ')}` };

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-12-21T12:00') }));
afterEach(() => vi.useRealTimers());

describe('a week', () => {
  const range = (first, last) => (day) => written(first, day - 6) + written(last, day);
  it.each([
    ['Dec 13 - Dec 19', range('%b %-d - ', '%b %-d')],
    ['12/13-12/19', range('%-m/%-d-', '%-m/%-d')],
    ['12/13/2026-12/19/2026', range('%m/%d/%Y-', '%m/%d/%Y')],
    ['12/13/26 thru 12/19/26', range('%m/%d/%y thru ', '%m/%d/%y')],
    ['13.12.-19.12.2026', range('%d.%m.-', '%d.%m.%Y')],
    ['13 Dec-19 Dec 2026', range('%-d %b-', '%-d %b %Y')],
    ['Dec 13-19', (day) => range('%b %-d-', dayToDate(day).getUTCDate() < 7 ? '%b %-d' : '%-d')(day)],
    ['Week of 12/13/26', (day) => written('Week of %-m/%-d/%y', day - 6)],
    ['w/c 13 Dec 2026', (day) => written('w/c %-d %b %Y', day - 6)],
    ['Week of Dec 13 - Dec 19', range('Week of %b %-d - ', '%b %-d')],
    ['50 (12/19/2026)', (day, week) => `${week} (${written('%m/%d/%Y', day)})`],
    ['Week 50 (Dec 19)', (day, week) => `Week ${week} (${written('%b %-d', day)})`],
    ['2026-50 (Dec 19)', (day, week) => `2026-${week} (${written('%b %-d', day)})`],
    ['MMWR 2026-50', (_, week) => `MMWR 2026-${week}`],
    ['2026SunW50', (_, week) => `2026SunW${week}`],
  ])('is dated by its last day: %s', async (_, cell) => {
    const cells = SATURDAYS.map((day, i) => cell(day, 43 + i));
    expect(await read(table('Week', cells), { year: '2026' })).toEqual(WEEKLY);
  });

  it('is not moved on by the name "Week of", where it is a range', async () => {
    expect(await read(table('Week of', SATURDAYS.map(range('%Y-%m-%d to ', '%Y-%m-%d'))))).toEqual(WEEKLY);
  });

  it.each(['26#', '#/26', '2026-U#', '2026年第#周'])('is known as %s', async (form) => {
    const cells = SATURDAYS.map((_, i) => form.replace('#', String(43 + i)));
    expect(await read(table('MMWR week', cells))).toEqual(WEEKLY);
  });

  it('keeps the year of its days around New Year', async () => {
    const cells = ['2025-52 (Dec 27)', '2025-53 (Jan 3)', '2026-01 (Jan 10)'];
    expect(await read(table('Week', cells))).toEqual({ All: '2025-12-27/7: 9 4 7' });
  });

  it('is no range among days that have a short year', async () => {
    const cells = COUNTS.map((_, i) => `Nov ${17 + i}-26`);
    expect(await read(table('date', cells))).toEqual({ All: `2026-11-17/1: ${COUNTS.join(' ')}` });
  });
});

it('gives the January days of week 53 to the old year, wherever they are listed', async () => {
  const text = 'Year,Week,New cases\n2026,51,9\n2026,52,4\n2026,53,3\n2027,1,7\n2027,2,5\n2027,53,2';
  expect(await read(text, { duplicates: 'sum' })).toEqual({ All: '2026-12-20/7: 9 4 5 7 5' });
});

describe('a year that ends without a week 53', () => {
  const turn = (year, name = 'Week') =>
    `Year,${name},New cases\n${year},51,9\n${year},52,4\n${year + 1},1,7\n${year + 1},2,5`;

  it('is of the calendar that has none', async () => {
    expect(await read(turn(2026))).toEqual({ All: '2026-12-26/7: 9 4 7 5' });
    expect(await read(turn(2025))).toEqual({ All: '2025-12-21/7: 9 4 7 5' });
  });

  it('has a gap, which is pointed out, where the calendar is named or was chosen', async () => {
    for (const input of [[turn(2026, 'ISO week')], [turn(2026), { 'week-system': 'iso' }]]) {
      expect(await read(...input)).toEqual({ All: '2026-12-20/7: 9 4 _ 7 5' });
      expect((await reading(...input)).files[0].notices).toContainEqual({
        text: expect.stringMatching(/^Week 53 of 2026 is missing/),
        option: 'week-system',
      });
    }
  });
});

describe('weeks that are cut at New Year', () => {
  it('are named as the cause of a week 53 too many', async () => {
    expect(await refusal('Year,Week,Cases\n2024,52,9\n2024,53,4\n2025,1,3\n2025,2,8')).toMatchObject({
      message: expect.stringMatching(/"2024-W53" is not a date.*WEEKNUM/),
      option: 'week-system',
    });
  });

  it('add up to whole weeks in any year', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1990, max: 2025 }), async (year) => {
        const christmas = isoDay(`${year}-12-25`);
        const sunday = christmas - 7 - dayToDate(christmas).getUTCDay();
        const days = new Map();
        for (let day = sunday; day < sunday + 35; day++) {
          const own = dayToDate(day).getUTCFullYear();
          const newYear = isoDay(`${own}-01-01`);
          const label = `${own},${Math.floor((day - newYear + dayToDate(newYear).getUTCDay()) / 7) + 1}`;
          days.set(label, (days.get(label) ?? 0) + 1);
        }
        const text = ['Year,Week,New cases', ...days].join('\n');
        expect(await read(text, { 'week-system': 'weeknum', duplicates: 'sum' })).toEqual({
          All: `${formatIsoDay(sunday + 6)}/7: 7 7 7 7 7`,
        });
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  describe('in a year that has a week 53', () => {
    const around = (year, counts) =>
      [
        'Year,Week,New cases',
        ...counts.map((count, k) => `${k < 3 ? `${year},${51 + k}` : `${year + 1},${k - 2}`},${count}`),
      ].join('\n');
    const askedOn = async (day, text, options = {}) => {
      vi.useFakeTimers({ toFake: ['Date'], now: new Date(`${day}T12:00`) });
      return (await reading(text, options)).files[0].problem?.option;
    };
    afterEach(() => vi.useRealTimers());

    it.each([
      ['2026-01-20', 2025, [100, 140, 105, 85, 250]],
      ['2027-01-12', 2026, [100, 140, 130, 55, 250]],
      ['2027-01-06', 2026, [100, 140, 130, 55, 60]],
    ])('raise a question on %s', async (day, year, counts) => {
      expect(await askedOn(day, around(year, counts))).toBe('week-system');
      expect(
        await askedOn(day, around(year, counts), { 'week-system': 'weeknum', duplicates: 'sum' }),
      ).toBeUndefined();
    });

    it.each([
      ['a holiday dip', [100, 90, 60, 110, 150]],
      ['a steep fall', [400, 280, 190, 120, 80]],
      ['a week that is not over', [100, 140, 130, 40]],
      ['a few cases', [5, 7, 4, 1, 9]],
    ])('are not seen in %s', async (_, counts) => {
      expect(await askedOn('2027-01-19', around(2026, counts))).toBeUndefined();
    });
  });
});

it.each([
  ['Excel', '1899-12-30'],
  ['R', '1970-01-01'],
  ['SAS', '1960-01-01'],
])('reads the day numbers of %s', async (_, origin) => {
  expect(
    await read(
      table(
        'date',
        SATURDAYS.map((day) => day - isoDay(origin)),
      ),
    ),
  ).toEqual(WEEKLY);
});

it('reads a year that follows the time', async () => {
  expect(
    await read(
      table(
        'date',
        SATURDAYS.map((day) => written('%a %b %d 00:00:00 EST %Y', day)),
      ),
    ),
  ).toEqual(WEEKLY);
});

describe('a date that is not known', () => {
  const list = (odd, format = '%m/%d/%Y') =>
    [
      'case_id,onset_date',
      ...Array.from(
        { length: 66 },
        (_, i) => `C${i},${i % 11 === 5 ? odd : written(format, isoDay('2026-12-13') + Math.floor(i / 11))}`,
      ),
    ].join('\n');
  const TENS = { All: '2026-12-13/1: 10 10 10 10 10 10' };

  it.each([
    ...[
      '1/1/1900',
      '1/0/1900',
      '12/30/1899',
      '01/01/1970',
      '12/31/9999',
      '99/99/9999',
      '12/99/2026',
      '0',
      '12:00:00 AM',
    ].map((odd) => [odd, undefined]),
    ...['1900-01-01', '1753-01-01 00:00:00', '0000-00-00', '2026-12-UN'].map((odd) => [
      odd,
      '%Y-%m-%dT00:00:00+0000',
    ]),
  ])('is left out with a notice: %s', async (odd, format) => {
    const { dataset, files } = await reading(list(odd, format));
    expect(outline(dataset)).toEqual(TENS);
    expect(JSON.stringify(files[0].notices)).toMatch(/6 rows, from row 7, were left out: no date/);
  });

  it('does not part a week from its year', async () => {
    const text = 'Year,Week,Cases\n2025,52,9\n2025,99,1\n2026,1,4\n2026,2,7';
    expect(await read(text)).toEqual({ All: '2025-12-28/7: 9 4 7' });
  });

  it('is asked about, where it is a remark or a slip', async () => {
    const { message, question } = await refusal(list('Asymptomatic'));
    expect(message).toMatch(/^Row 7.*"Asymptomatic" is not a date.*5 more rows/);
    expect(question.option).toBe('unreadable-dates');
    expect(await read(list('Asymptomatic'), { 'unreadable-dates': 'missing' })).toEqual(TENS);
  });

  it('is not the first day of 1900 in a series of that time, nor day 0', async () => {
    expect(await read(table('date', ['1899-12-31', '1900-01-01', '1900-01-02']))).toEqual({
      All: '1899-12-31/1: 9 4 7',
    });
    expect(await read(table('day', [0, 1, 2]))).toEqual({ All: '0/1: 9 4 7' });
  });
});

it.each(['week_end,as_of', 'week,as_of', 'week_end,report_date', 'MMWR year,MMWR week,report_date'])(
  'dates counts by their week, and not by their version: %s',
  async (names) => {
    const rows = SATURDAYS.flatMap((day, i) =>
      [4, 11].map((age) => [
        names.includes('year') ? [2026, 43 + i] : formatIsoDay(day),
        formatIsoDay(day + age),
        COUNTS[i] - Number(age === 4),
      ]),
    );
    expect(await read([`${names},cases`, ...rows].join('\n'))).toEqual(WEEKLY);
  },
);

it('swaps back the days and months up to the 12th, also once they were saved as text', async () => {
  const days = Array.from({ length: 24 }, (_, k) => isoDay('2024-12-05') + k);
  const text = (formatOf) =>
    ['date,new cases', ...days.map((day) => `${written(formatOf(day), day)},${day % 5}`)].join('\n');
  const swapped = text((day) => (dayToDate(day).getUTCDate() > 12 ? '%d/%m/%Y' : '%m/%d/%Y'));
  expect(await read(swapped)).toEqual(await read(text(() => '%d/%m/%Y')));
});
