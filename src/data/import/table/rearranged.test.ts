import { describe, expect, it } from 'vitest';
import { imported, outline, reading, refusal, updating } from '../../../testing/import-files';

const read = async (text, options = {}) => outline(await imported(text, options));
const DATES = ['2026-11-21', '2026-11-28', '2026-12-05', '2026-12-12'];
const COUNTS = { Adams: [9, 4, 7, 2], Brown: [15, 18, 12, 16] };
const BOTH = { Adams: '2026-11-21/7: 9 4 7 2', Brown: '2026-11-21/7: 15 18 12 16' };
const rowsOf = (place) => DATES.map((date, i) => `${date},${COUNTS[place][i]}`);
const lines = (...parts) => parts.flat(2).join('\n');

describe('sections', () => {
  const stacked = (first, second) =>
    lines(first, 'Week ending,Cases', rowsOf('Adams'), '', second, 'Week ending,Cases', rowsOf('Brown'));
  const PIVOT = 'Row Labels,Count of Case ID';

  it.each([
    ['tables one below the other', stacked('Adams', 'Brown')],
    ['the same with a remark', stacked('Adams\nData are provisional', 'Brown\nData are provisional')],
    [
      'dates under places',
      lines(PIVOT, 'Adams,22', rowsOf('Adams'), 'Brown,61', rowsOf('Brown'), 'Grand Total,83'),
    ],
    [
      'places under dates',
      lines(
        PIVOT,
        DATES.map((date, i) => [
          `${date},${COUNTS.Adams[i] + COUNTS.Brown[i]}`,
          `Adams,${COUNTS.Adams[i]}`,
          `Brown,${COUNTS.Brown[i]}`,
        ]),
      ),
    ],
  ])('become regions: %s', async (_, text) => {
    const dataset = await imported(text);
    expect(outline(dataset)).toEqual(BOTH);
    expect(outline((await updating(dataset, text)).dataset)).toEqual(BOTH);
  });

  it('of diseases are not added up', async () => {
    const text = stacked('Influenza', 'RSV');
    expect((await refusal(text)).question).toMatchObject({ option: 'where', column: 'Section' });
    const dataset = await imported(text, { where: ['Section=RSV'] });
    expect([dataset.disease, outline(dataset)]).toEqual(['rsv', { All: BOTH.Brown }]);
  });

  it('are still added up for whoever asks', async () => {
    expect(await read(stacked('Adams', 'Brown'), { duplicates: 'sum' })).toEqual({
      All: '2026-11-21/7: 24 22 19 18',
    });
  });

  it('name the row of the file in a message', async () => {
    const { message } = await refusal(stacked('Adams', 'Brown').replace(',18', ',1o'));
    expect(message).toMatch(/^Row 11, column 2 \("Cases"\): "1o"/);
  });

  it('may be named like a month in another language', async () => {
    const rows = DATES.map((date, i) => [`${date},`, `Galway,${COUNTS.Adams[i]}`, `Mayo,${COUNTS.Brown[i]}`]);
    expect(await read(lines(PIVOT, rows))).toEqual({ Galway: BOTH.Adams, Mayo: BOTH.Brown });
  });

  it('of months are subtotals', async () => {
    const [a, b, c, d] = rowsOf('Adams');
    expect(await read(lines(PIVOT, '2026,22', 'Qtr4,22', 'Nov,13', a, b, 'Dec,9', c, d))).toEqual({
      All: BOTH.Adams,
    });
  });

  it('are not made of the people in a list who have no date', async () => {
    const cases = (name) => DATES.map((date, i) => `${name} ${i},${date},${20 + 7 * i}`);
    const text = lines('Outbreak', 'Name,Onset,Age', cases('Person'), 'Someone Else,,41', cases('Other'));
    expect(await read(text, { layout: 'line-list' })).toEqual({ All: '2026-11-21/7: 2 2 2 2' });
    expect(JSON.stringify(await reading(text).then(({ files }) => files[0].notices))).not.toMatch(/Someone/);
  });

  it('with other columns are refused', async () => {
    const text = lines(
      'Date,Tests,Cases',
      '2026-12-01,90,9',
      '2026-12-02,80,4',
      'Date,Cases,Tests',
      '2026-12-03,7,85',
    );
    expect((await refusal(text, { 'unreadable-dates': 'missing' })).message).toMatch(
      /^Row 4.*the column names change/,
    );
  });
});

describe('a calendar', () => {
  it.each([
    ['Week ending', '2026-12-05', '2026-12-12'],
    ['Week of', '2026-11-30', '2026-12-07'],
    ['Week', '2026-11-29', '2026-12-06'],
    ['Week', '2026-12-04', '2026-12-11'],
  ])('of weekdays gives daily counts: %s %s', async (name, first, second) => {
    const text = lines(`${name},Mon,Tue,Wed,Thu,Fri,Total`, `${first},9,4,7,2,8,30`, `${second},5,6,3,,,14`);
    expect(await read(text)).toEqual({ All: '2026-11-30/1: 9 4 7 2 8 _ _ 5 6 3' });
    expect(Object.keys(await read(text, { layout: 'wide-by-region', counts: 'new' }))).toContain('Mon');
  });

  it('of weekdays keeps its places, and starts a week of Monday with the Sunday before', async () => {
    const text = lines(
      'Week of,ZIP,Sun,Mon,Tue,Wed,Thu,Fri,Sat',
      '2026-12-07,43001,9,4,7,2,8,5,6',
      '2026-12-07,43002,3,8,1,6,2,7,4',
    );
    expect(await read(text)).toEqual({
      43001: '2026-12-06/1: 9 4 7 2 8 5 6',
      43002: '2026-12-06/1: 3 8 1 6 2 7 4',
    });
  });

  it.each(['2026-12-06', '2026-12-07', '2026-12-12'])(
    'of weekdays holds the day that names its week: %s',
    async (date) => {
      const later = date.replace(/\d+$/, (day) => Number(day) + 7);
      const text = lines('Week,Sun,Mon,Tue,Wed,Thu,Fri,Sat', `${date},9,4,7,2,8,5,6`, `${later},3,8,,,,,`);
      expect(await read(text)).toEqual({ All: '2026-12-06/1: 9 4 7 2 8 5 6 3 8' });
    },
  );

  it('may have notes', async () => {
    const rows = ['2026-11-30', '2026-12-07', '2026-12-14'].map((date, i) => `${date},9,4,7,2,8,Note ${i}`);
    expect(Object.keys(await read(lines('Week of,Mon,Tue,Wed,Thu,Fri,Notes', rows)))).not.toContain('Mon');
  });

  it('is not made of pupils’ attendance', async () => {
    const pupils = ['Okafor', 'Schmidt', 'Nguyen', 'Haddad'].map((name) => `${name},2026-12-07,3,6,2,4,2`);
    const { dataset } = await reading(lines('Pupil,Onset date,Mon,Tue,Wed,Thu,Fri', pupils));
    expect(dataset?.regions.map(({ region }) => region) ?? []).not.toContain('Okafor');
  });

  it('of months gives daily counts', async () => {
    const days = Array.from(
      { length: 31 },
      (_, i) => `${i + 1},${i < 30 ? 10 + (i % 3) : ''},${i < 2 ? 20 - i : ''}`,
    );
    expect(await read(lines('Day,Nov,Dec', days), { year: '2026' })).toEqual({
      All: `2026-11-01/1: ${'10 11 12 '.repeat(10)}20 19`,
    });
  });
});

describe('tables side by side', () => {
  const beside = (shift) =>
    lines(
      'Date,Flu cases,,Date,RSV',
      DATES.slice(0, 3).map(
        (date, i) => `${date},${COUNTS.Adams[i]},,${DATES[i + shift]},${COUNTS.Brown[i]}`,
      ),
    );

  it('are one table where their dates agree', async () => {
    expect((await imported(beside(0))).regions[0].others).toHaveLength(1);
  });

  it('are one table where the same dates are written otherwise', async () => {
    const text = beside(0).replace(/,,(\d+)-(\d+)-(\d+)/g, ',,$2/$3/$1');
    expect((await imported(text)).regions[0].others).toHaveLength(1);
  });

  it('are not made by a gap before a date of report', async () => {
    expect(await read(beside(1).replace('Flu cases,,Date,RSV', 'Tests,,Date reported,Cases'))).toEqual({
      All: '2026-11-21/7: 15 18 12',
    });
  });

  it('lend each other no dates', async () => {
    expect((await imported(beside(1))).regions[0].others).toEqual([]);
    expect((await refusal(beside(1), { 'count-column': 'RSV' })).message).toMatch(
      /has its dates in "Date \(2\)"/,
    );
    expect(await read(beside(1), { 'date-column': 'Date (2)' })).toEqual({ All: '2026-11-28/7: 15 18 12' });
  });
});
