import { describe, expect, it } from 'vitest';
import { signalsOf } from '../../testing/datasets';
import { dailyTable, imported, outline, reading, refusal } from '../../testing/import-files';

const read = async (text, options = {}) => outline(await imported(text, options));
const notices = async (text, options = {}) =>
  (await reading(text, options)).files[0].notices.map((notice) => notice.text).join('\n');
const column = (header, counts) =>
  dailyTable(`date,${header}`, counts.length, (date, i) => `${date},${counts[i]}`);
const dates = (header, cells, counts = [9, 4, 7]) =>
  `${header},cases\n${cells.map((cell, i) => `"${cell}",${counts[i]}`).join('\n')}`;
const TWO = { North: '2021-03-13/1: 9 4 7', South: '2021-03-13/1: 5 8 2' };

describe('shapes', () => {
  it.each([
    [
      'long, in any order',
      'region,date,cases\nSouth,2021-03-15,2\nNorth,2021-03-14,4\nSouth,2021-03-13,5\nNorth,2021-03-13,9\nNorth,2021-03-15,7\nSouth,2021-03-14,8',
    ],
    [
      'long, with names that say nothing',
      'when,unit,z\n2021-03-13,North,9\n2021-03-13,South,5\n2021-03-14,North,4\n2021-03-14,South,8\n2021-03-15,North,7\n2021-03-15,South,2',
    ],
    [
      'long, without a header',
      '2021-03-13,North,9\n2021-03-13,South,5\n2021-03-14,North,4\n2021-03-14,South,8\n2021-03-15,North,7\n2021-03-15,South,2',
    ],
    [
      'long, each region named once',
      'region,date,cases\nNorth,2021-03-13,9\n,2021-03-14,4\n,2021-03-15,7\nSouth,2021-03-13,5\n,2021-03-14,8\n,2021-03-15,2',
    ],
    [
      'long, from R with row numbers',
      '"date" "region" "cases"\n"1" 2021-03-13 "North" 9\n"2" 2021-03-14 "North" 4\n"3" 2021-03-15 "North" 7\n"4" 2021-03-13 "South" 5\n"5" 2021-03-14 "South" 8\n"6" 2021-03-15 "South" 2',
    ],
    [
      'wide by date, with totals',
      'Cases by area\n\narea,2021-03-13,2021-03-14,2021-03-15,Total\nNorth,9,4,7,20\nSouth,5,8,2,15\nTotal,14,12,9,35\nSource: us',
    ],
    ['wide by date, as Excel serials', 'area,44268,44269,44270\nNorth,9,4,7\nSouth,5,8,2'],
    ['wide by date, as YYYYMMDD', 'area,20210313,20210314,20210315\nNorth,9,4,7\nSouth,5,8,2'],
    [
      'wide by date, with a prefix',
      'area,cases_2021_03_13,cases_2021_03_14,cases_2021_03_15\nNorth,9,4,7\nSouth,5,8,2',
    ],
    [
      'wide by region',
      'date,North,South,Total\n2021-03-13,9,5,14\n2021-03-14,4,8,12\n2021-03-15,7,2,9\nTotal,20,15,35',
    ],
    [
      'a Markdown table',
      '| date | North | South |\n|---|--:|--:|\n| 2021-03-13 | 9 | 5 |\n| 2021-03-14 | 4 | 8 |\n| 2021-03-15 | 7 | 2 |',
    ],
  ])('%s', async (_, text) => {
    expect(await read(text)).toEqual(TWO);
  });

  it.each([
    ['a bare column', '9\n4\nNA\n7\n'],
    ['a named column with a note below', 'cases\n9\n4\nNA\n7\nSource: us'],
    ['one line', '9,4,,7'],
    ['numbered days', 'day,cases\n4,7\n1,9\n2,4'],
    ['numbered days without a header', '1;9\n2;4\n4;7'],
    ['days in words', 'when,cases\nDay 1,9\nDay 2,4\nDay 4,7'],
  ])('%s', async (_, text) => {
    expect(await read(text)).toEqual({ All: '1/1: 9 4 _ 7' });
  });

  it('reads numbered days along the top, and dates them on request', async () => {
    const text = 'area,1,2,3\nNorth,9,4,7\nSouth,5,8,2';
    expect(await read(text)).toEqual({ North: '1/1: 9 4 7', South: '1/1: 5 8 2' });
    expect(await read(text, { 'start-date': '2021-03-13' })).toEqual(TWO);
  });

  it('runs numbered weeks on past New Year', async () => {
    expect(await read('week,cases\n51,9\n52,4\n1,7')).toEqual({ All: '357/7: 9 4 7' });
  });

  it('takes places for regions even where their names hold other words', async () => {
    const text = 'date,New York,Kansas City,Region 1,Long Island\n2021-03-13,9,9,9,9\n2021-03-14,4,4,4,4';
    expect(Object.keys(await read(text))).toEqual(['Kansas City', 'Long Island', 'New York', 'Region 1']);
  });

  it('keeps states whose codes look like marks for a missing count', async () => {
    expect(Object.keys(await read('date,NC,SD\n2021-03-13,9,5\n2021-03-14,4,2'))).toEqual(['NC', 'SD']);
    const counties = 'date,county,state,cases\n2021-03-13,Wake,NC,9\n2021-03-14,Wake,NC,4';
    expect(Object.keys(await read(counties))).toEqual(['NC', 'Wake, NC']);
  });

  it('tells thousands in one column from two columns', async () => {
    expect(await read('cases\n2,500\n1,234\n1,100')).toEqual({ All: '1/1: 2500 1234 1100' });
    expect(await read('1,500\n2,234\n3,100')).toEqual({ All: '1/1: 500 234 100' });
  });

  it('counts a line list, with zero for a day without cases', async () => {
    const text =
      'case_id,onset,age,district,hospitalised,date_of_death\n7,2021-03-13,34,North,0,\n3,2021-03-15,71,North,1,2021-03-16\n9,2021-03-13,8,North,0,\n4,2021-03-16,50,South,0,\n5,,41,South,0,';
    const dataset = await imported(text);
    expect(outline(dataset)).toEqual({ North: '2021-03-13/1: 2 0 1 0', South: '2021-03-13/1: 0 0 0 1' });
    expect(outline(dataset, 'deaths').North).toBe('2021-03-13/1: 0 0 0 1');
    expect(await notices(text)).toContain('Row 6 was left out: no date in "onset"');
    expect(await read(text, { period: 'week' })).toEqual({
      North: '2021-03-14/7: 2 1',
      South: '2021-03-14/7: 0 1',
    });
  });

  it('does not take a detail of each case for a count', async () => {
    const text =
      'case_id,date,age,days_in_hospital,weight\na,2021-03-13,34,5,70\nb,2021-03-13,71,12,82\nc,2021-03-14,8,3,25';
    expect(await read(text)).toEqual({ All: '2021-03-13/1: 2 1' });
  });

  it('leaves out the sum under a bare column', async () => {
    expect(await read('9\n4\n7\n3\n23')).toEqual({ All: '1/1: 9 4 7 3' });
  });

  it('counts a bare list of dates', async () => {
    expect(await read('2021-03-13\n2021-03-13\n2021-03-15\n')).toEqual({ All: '2021-03-13/1: 2 0 1' });
  });
});

describe('dates', () => {
  it.each([
    ['13/03/2021', '14/03/2021', '15/03/2021'],
    ['3/13/21', '3/14/21', '3/15/21'],
    ['13.3.21', '14.3.21', '15.3.21'],
    ['21-03-13', '21-03-14', '21-03-15'],
    ['13-Mar-21', '14-Mar-21', '15-Mar-21'],
    ['March 13th, 2021', 'Sun, 14 Mar 2021', '15MAR2021:00:00:00'],
    ['13. März 2021', '14 de marzo de 2021', 'lun. 15 mars 2021'],
    ['13 maart 2021', '14 marca 2021', '15 março 2021'],
    ['20210313', '20210314', '20210315'],
    ['13032021', '14032021', '15032021'],
    ['44268', '44269.75', '44270'],
    ['1615593600000', '1615680000000', '1615766400'],
    ['2021-03-13T23:59:59-08:00', '2021-03-14T00:00:00.000Z', '2021/03/15 00:30:00+13'],
    ['3/13/2021 11:59 PM', 'Sun Mar 14 2021 00:00:00 GMT+0100 (CET)', 'Mon 3/15/2021'],
  ])('%s', async (...cells) => {
    expect(await read(dates('date', cells))).toEqual({ All: '2021-03-13/1: 9 4 7' });
  });

  it.each([
    ['week', ['2020-W52', '2020-W53', '2021-W01'], '2020-12-27'],
    ['Woche', ['KW 52/2020', 'KW 53/2020', 'KW 1/2021'], '2020-12-27'],
    ['epiweek', ['202052', '202053', '202101'], '2020-12-26'],
    ['week', ['2014-52', '2014-53', '2015-01'], '2014-12-27'],
    ['MMWR week', ['2026-01', '2026-02', '2026-03'], '2026-01-10'],
    ['ISO week', ['2026-01', '2026-02', '2026-03'], '2026-01-04'],
    ['week ending', ['2021-03-13', '2021-03-20', '2021-03-27'], '2021-03-13'],
    ['week starting', ['2021-03-07', '2021-03-14', '2021-03-21'], '2021-03-13'],
    ['week', ['07/03/2021 - 13/03/2021', '14/03/2021 - 20/03/2021', '21/03/2021 - 27/03/2021'], '2021-03-13'],
  ])('%s %j', async (header, cells, end) => {
    expect(await read(dates(header, cells))).toEqual({ All: `${end}/7: 9 4 7` });
  });

  it.each([
    ['2020-W51 2020-W52 2021-W53 2021-W01', '2020-12-20'],
    ['2024-W51 2024-W52 2024-W01 2025-W02', '2024-12-22'],
  ])('mends the year of New Year’s week in %s', async (weeks, end) => {
    const rows = weeks.split(' ').map((week, i) => `${week},${[9, 4, 7, 2][i]}`);
    expect(await read(['week,cases', ...rows].join('\n'))).toEqual({ All: `${end}/7: 9 4 7 2` });
  });

  it('says when counts are dated in the future', async () => {
    const { files } = await reading('date,cases\n2099-03-01,9\n2099-03-02,4\n2099-03-03,7');
    expect(files[0].notices.map(({ text }) => text).join()).toMatch(/3 Mar 2099, which is still to come/);
  });

  it('joins dates from their parts', async () => {
    expect(await read('Jahr;Monat;Tag;Fälle\n2021;Feb;28;9\n2021;Mrz;1;4')).toEqual({
      All: '2021-02-28/1: 9 4',
    });
    expect(await read('season,week,cases\n2022/23,52,9\n2022/23,1,4')).toEqual({ All: '2023-01-01/7: 9 4' });
  });

  it('moves a weekly report that came a day late', async () => {
    expect(await read(dates('date', ['2021-03-13', '2021-03-21', '2021-03-27']))).toEqual({
      All: '2021-03-13/7: 9 4 7',
    });
  });

  it('undoes the swap of a spreadsheet set to the other date order', async () => {
    expect(await read(dates('date', ['2021-11-03', '2021-12-03', '13/03/2021']))).toEqual({
      All: '2021-03-11/1: 9 4 7',
    });
  });
});

describe('counts', () => {
  it.each([
    ['"1,234"', '987', '"12,000"'],
    ['1.234', '987', '12.000'],
    ['1 234', '987', '12\u202f000'],
    ["1'234", '987.0', '1.2e4'],
    ['"1.234,0"', '"987,0"', '"12.000,0"'],
    ['1234*', '９８７', '+12000'],
  ])('%s', async (...cells) => {
    expect(await read(column('cases', cells))).toEqual({ All: '2021-03-13/1: 1234 987 12000' });
  });

  it.each(['', 'NA', 'n/a', 'NULL', '<5', '< 10', '1-4', '*', '-', '..', '#N/A', 'suppressed', '-999'])(
    'takes "%s" as missing, not zero',
    async (cell) => {
      expect(await read(column('cases', [9, cell, 4]))).toEqual({ All: '2021-03-13/1: 9 _ 4' });
    },
  );

  it('keeps a sum missing when one of its parts is', async () => {
    const text =
      'date,age,cases\n2021-03-13,0-17,9\n2021-03-13,18+,8\n2021-03-14,0-17,<5\n2021-03-14,18+,8\n2021-03-15,0-17,5\n2021-03-15,18+,6';
    expect(await read(text)).toEqual({ All: '2021-03-13/1: 17 _ 11' });
  });

  it('does not add age groups to their total', async () => {
    const text = dailyTable('date,age group,cases', 2, (date, i) => [
      `${date},0-17,${6 - 4 * i}`,
      `${date},All ages,${10 - 4 * i}`,
      `${date},18+,3`,
    ]);
    expect(await read(text)).toEqual({ All: '2021-03-13/1: 10 6' });
  });

  it('differences running totals across gaps and corrections', async () => {
    expect(await read(column('cumulative cases', [5, 9, '', 20, 18]))).toEqual({
      All: '2021-03-13/1: 5 4 _ 11 -2',
    });
  });

  it('tells new counts from running totals by their shape', async () => {
    const wave = Array.from({ length: 60 }, (_, i) => Math.round(1000 * Math.exp(-(((i - 52) / 20) ** 2))));
    const { dataset } = await reading(column('cases', wave));
    // A smooth wave just past its peak mostly rises, and must not pass for a running total.
    expect(dataset?.regions[0].fromCumulative).not.toBe(true);
    const totals = wave.map((_, i) => wave.slice(0, i + 1).reduce((a, b) => a + b));
    expect([...(await imported(column('cases', totals))).regions[0].values]).toEqual(wave);
  });

  it('keeps a column named __proto__ as a signal', async () => {
    const signals = signalsOf(
      (await imported('date,cases,__proto__\n2021-03-13,9,1.5\n2021-03-14,4,2.5')).regions[0],
    );
    expect(Object.entries(signals)).toEqual([['__proto__', Float64Array.of(1.5, 2.5)]]);
  });

  it('gives one name to a region spelled in two cases', async () => {
    expect(
      await read('date,region,cases\n2021-03-13,NORTH,9\n2021-03-14,North,4\n2021-03-15, North ,7'),
    ).toEqual({ North: TWO.North });
  });
});

describe('true ambiguity', () => {
  it.each([
    ['date-order', dates('date', ['01/03/2021', '02/03/2021', '03/03/2021']), 'dmy', '2021-03-01/1: 9 4 7'],
    ['year', dates('date', ['Dec 30', 'Dec 31', 'Jan 1']), '2020', '2020-12-30/1: 9 4 7'],
    [
      'count-column',
      'date,0-64,65+,85+\n2021-03-13,9,1,1\n2021-03-14,4,2,0',
      '0-64+65+',
      '2021-03-13/1: 10 6',
    ],
    [
      'count-column',
      'date,confirmed,probable\n2021-03-13,9,1\n2021-03-14,4,2',
      'confirmed+probable',
      '2021-03-13/1: 10 6',
    ],
    [
      'count-column',
      'date,pcr cases,antigen cases\n2021-03-13,9,3\n2021-03-14,4,2',
      '2',
      '2021-03-13/1: 9 4',
    ],
    ['duplicates', 'date,cases\n2021-03-13,9\n2021-03-13,9\n2021-03-14,4', 'first', '2021-03-13/1: 9 4'],
    [
      'duplicates',
      'date,cases,note\n2021-03-13,8,\n2021-03-13,9,corrected\n2021-03-14,4,',
      'last',
      '2021-03-13/1: 9 4',
    ],
    [
      'duplicates',
      `id,onset\n${[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10].map((id) => `p${id},2021-03-13`).join('\n')}`,
      'first',
      '2021-03-13/1: 10',
    ],
    ['counts', column('cases', [2, 5, 9]), 'cumulative', '2021-03-13/1: 2 3 4'],
    ['decimal', column('cases', ['2.125', '1.375']), 'comma', '2021-03-13/1: 2125 1375'],
    [
      'date-column',
      'id,onset date,report date\n1,2021-03-13,2021-03-15\n2,2021-03-13,2021-03-16\n3,2021-03-14,2021-03-16',
      'onset date',
      '2021-03-13/1: 2 1 0 0',
    ],
    [
      'where',
      'date,pathogen,cases\n2021-03-13,RSV,9\n2021-03-13,Flu,1\n2021-03-14,RSV,4\n2021-03-14,Flu,2',
      ['pathogen=rsv'],
      '2021-03-13/1: 9 4',
    ],
  ])('asks for %s', async (option, text, answer, expected) => {
    expect((await refusal(text)).question?.option).toBe(option);
    expect(await read(text, { [option]: answer })).toEqual({ All: expected });
  });
});

describe('errors', () => {
  it.each([
    [column('cases', [9, 'about 4', 7]), /^Row 3, column 2 \("cases"\): "about 4" is not a number/],
    [column('cases', ['about 9', 4, 7]), /^Row 2, column 2 \("cases"\): "about 9"/],
    [column('cases', [9, '1,234', 7]), /^Row 3, column 3: the row has 3 cells/],
    [
      dates('date', ['2021-02-27', '2021-02-28', '2021-02-30']),
      /^Row 4, column 1 \("date"\): "2021-02-30" is not a date/,
    ],
    [dates('date', ['2021-02-27', 'yesterday', '2021-03-01']), /^Row 3, column 1/],
    [dates('date', ['yesterday', '2021-02-27', '2021-03-01']), /^Row 2, column 1/],
    [dates('date', ['13/03/2021', '03/14/2021', '15/03/2021']), /mix two orders.*Row 2.*Row 3/],
    [dates('date', ['2021-03-13', '2021-03-14', '2201-03-15']), /15 Mar 2201 \(Row 4.*130 years/],
    [dates('date', ['2021-01-01', '2021-02-01', '2021-03-01']), /days apart/],
    [dates('month', ['2021-01', '2021-02', '2021-03']), /looks like a month/],
    ['year,cases\n2019,9\n2020,4\n2021,7', /only daily and weekly/],
    ['date,cases\n2021-03-13,"9\n2021-03-14,4\n', /^Row 2, column 2: a quote/],
    [
      'area,2021-03-13,2021-03-14,2021-03-15\nNorth,9,four,7\nSouth,5,8,2',
      /^Row 2, column 3 \("2021-03-14"\)/,
    ],
    ['date,cases\n2021-03-13,\n2021-03-14,NA', /"cases" is empty/],
    ['region,population\nNorth,900\nSouth,800', /No dates were found/],
    ['date,cases\n', /no rows of data/],
    [' \n\n', /empty/],
    ['<!DOCTYPE html><html></html>', /web page/],
    ['[{"date": "2021-03-13"}]', /JSON/],
  ])('%j', async (text, message) => {
    expect((await refusal(text)).message).toMatch(message);
  });

  it('names a wrong option', async () => {
    const text = column('cases', [9, 4]);
    expect(await refusal(text, { 'count-column': 'x' })).toMatchObject({
      option: 'count-column',
      message: 'There is no column "x". The columns are "date" and "cases".',
    });
    expect((await refusal(text, { counts: 'daily' })).message).toContain('new or cumulative');
  });
});
