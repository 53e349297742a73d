import { describe, expect, it } from 'vitest';
import { shownRe } from '../../engine/trend';
import { seriesOf } from '../../testing/datasets';
import { byRate } from './colouring';
import {
  affectedAmong,
  csvRows,
  nextWeekPer100k,
  parseSort,
  rowOf,
  sortRows,
  sparkOf,
  withLaggardsMarked,
} from './rows';
import { differencesAmong, tallyOf, widespreadConcerns } from './wording';

const around = (median) => ({ q025: median / 2, median, q975: 2 * median });
const { start } = seriesOf([]);

function row(region, next, status = 'reliable') {
  const infectious = { start, step: 1, length: 3, q025: [0, 10, 0], median: [0, 20, 0], q975: [0, 40, 0] };
  const outcome = {
    status,
    to: start + 1,
    model: 'hidden-sir',
    growthProbability: 0.95,
    trend: 'growing',
    nextWeek: around(next),
    concerns: [{ code: 'backlog', message: 'A spike.' }],
    latest: {},
    series: { infectious },
  };
  return rowOf(
    seriesOf([], { region, population: 1e5 }),
    status === 'refused' ? { status, reason: 'Too few.' } : outcome,
  );
}

const rows = [
  row('A', 5),
  row('B', 900, 'unreliable'),
  row('C', 0, 'refused'),
  row('D', 70),
  { series: seriesOf([], { region: 'E' }) },
];

describe('the rows of All regions', () => {
  it('sorts those without a reliable answer last, either way', () => {
    const order = (sort) =>
      sortRows(rows, parseSort(sort))
        .map(({ series }) => series.region)
        .join('');
    expect(['next', '-next', '-name', 'reliability', 'constructor'].map(order)).toEqual([
      'ADBCE',
      'DABCE',
      'EDCBA',
      'BADCE',
      'ADBCE',
    ]);
  });

  it('counts and ranks apart a region whose reports ended two weeks before the others', () => {
    const endingEarlier = (region, next, days) => {
      const { series, finding } = row(region, next);
      return { series, finding: { ...finding, to: finding.to - days } };
    };
    const marked = withLaggardsMarked([endingEarlier('A', 900, 14), endingEarlier('B', 70, 7), row('C', 5)]);
    expect(tallyOf(marked).growing).toBe(2);
    for (const sort of ['-trend', '-next'])
      expect(sortRows(marked, parseSort(sort)).map(({ series }) => series.region)).toEqual(['B', 'C', 'A']);
  });

  it('counts no trend from a fit that did not converge', () => {
    expect(tallyOf(rows).growing).toBe(2);
  });

  it('says in each row what was assumed in place of the standard', () => {
    expect(csvRows(rows, 'auto', true, 'Transmission −30%')[1].at(-1)).toBe('Transmission −30%');
  });

  it('exports every row with its status, under headings that stay', () => {
    const [header, ...body] = csvRows(rows, 'hidden-sir', true).map((cells) => cells.join());
    expect(header).toBe(
      'region,code,population,model,status,last_day,trend,growth_probability,re_median,re_q025,re_q975,infectious_per_1000_median,infectious_per_1000_q025,infectious_per_1000_q975,next_7_days_median,next_7_days_q025,next_7_days_q975,reason,concerns,level,scenario',
    );
    expect(body[0]).toBe(
      'A,,100000,hidden-sir,reliable,2020-03-02,growing,0.95,,,,0.2,0.1,0.4,5,2.5,10,,backlog,,',
    );
    expect(body.map((line) => line.split(',')[4])).toEqual([
      'reliable',
      'unreliable',
      'left out',
      'reliable',
      'not fitted',
    ]);
    expect(body[2]).toMatch(/,Too few\.,,,$/);
  });

  it('draws weekly totals up to the as-of date, without the lump that opens a running total', () => {
    const series = seriesOf([1000, ...new Array(9).fill(2), 500], { fromCumulative: true });
    expect(sparkOf({ series }, start + 9).values.filter(Number.isFinite)).toEqual([14, 14, 14]);
  });

  it('raises the concerns that a fifth of the answered regions share', () => {
    const withConcerns = (region, population, ...concerns) => {
      const { series, finding } = row(region, 5);
      return { series: { ...series, population }, finding: { ...finding, concerns } };
    };
    const late = (percent) => ({ code: 'nowcast', message: `${percent}% complete.` });
    const holidays = { code: 'holidays', message: 'It fell at New Year.' };
    const some = [
      withConcerns('A', 1, holidays, late(70)),
      withConcerns('B', 9, holidays, late(80), { code: 'dip', message: 'A dip.' }),
      withConcerns('C', 5, holidays),
    ];
    const said = (calm) =>
      widespreadConcerns([...some, ...new Array(calm).fill(withConcerns('D', 1)), rows[1]], 'states').map(
        ({ message }) => message,
      );
    expect(said(7)).toEqual(['In 3 states: It fell at New Year.', 'In 2 states, such as B: 80% complete.']);
    expect(said(8)).toEqual(['In 3 states: It fell at New Year.']);
    expect(said(13)).toEqual([]);
  });

  it('shows no Re that rests on too few cases', () => {
    const outcome = { status: 'reliable', model: 'auto', series: {}, latest: {}, re: around(1.2) };
    const shown = (tooFewForRe) => shownRe(rowOf(seriesOf([]), { ...outcome, tooFewForRe }).finding);
    expect([shown(false), shown(true)]).toEqual([outcome.re, undefined]);
  });

  it('shows no Re that rests on a placeholder, but keeps it in the CSV as the command does', () => {
    const outcome = {
      status: 'reliable',
      model: 'auto',
      series: {},
      to: 0,
      concerns: [],
      latest: {},
      re: around(1.2),
    };
    const row = rowOf(seriesOf([]), { ...outcome, reFlaw: 'placeholder' });
    const [header, cells] = csvRows([row], 'auto', true);
    expect([shownRe(row.finding), cells[header.indexOf('re_median')]]).toEqual([undefined, 1.2]);
  });

  it('counts a region without recent cases apart, and sorts it after the declining', () => {
    const outcome = {
      status: 'reliable',
      model: 'auto',
      series: {},
      nextWeek: around(0),
      concerns: [],
      latest: {},
    };
    const [falling, quiet] = [undefined, 30].map((daysWithoutCases) =>
      rowOf(seriesOf([]), {
        ...outcome,
        trend: 'declining',
        growthProbability: daysWithoutCases ? 0.08 : 0.01,
        daysWithoutCases,
      }),
    );
    expect(tallyOf([falling, quiet])).toMatchObject({ declining: 1, 'none lately': 1 });
    expect(sortRows([quiet, falling], parseSort('-trend'))).toEqual([falling, quiet]);
  });

  it('lists the regions with recent reports by size, with those too new to fit', () => {
    const [none, old, first, steady] = [[], [9], [...new Array(29).fill(0), 99], new Array(30).fill(1)].map(
      (counts, k) => ({
        series: seriesOf(Object.assign(new Array(30).fill(0), counts), { region: `${k}` }),
      }),
    );
    expect(affectedAmong([none, old, steady, first], start + 29)).toEqual([
      { region: '2', total: 99 },
      { region: '3', total: 14 },
    ]);
    expect(affectedAmong([first], start + 28)).toEqual([]);
  });

  it('takes each outbreak at its own end where no day is given', () => {
    const [over, short] = [
      [9, ...new Array(29).fill(0)],
      [0, 2, 3],
    ].map((counts, k) => ({
      series: seriesOf(counts, { region: `${k}` }),
    }));
    expect(affectedAmong([over, short])).toEqual([{ region: '1', total: 5 }]);
  });

  it('colours rates in classes with round limits', () => {
    const many = Array.from({ length: 101 }, (_, i) => row(`${i}`, 4 * i));
    const { legend, fill } = byRate(many, nextWeekPer100k);
    expect(legend.map(({ label }) => label)).toEqual([
      'Under 100',
      '100 to 200',
      '200 to 300',
      '300 to 400',
      '400 or more',
    ]);
    expect([many[24], many[25], many[100]].map(fill)).toEqual([0, 1, 4].map((rank) => legend[rank].colour));
  });
});

it('says where one publisher’s places count in different ways', () => {
  const credited = (region, credit) => seriesOf([1], { region, credit: `Agency: ${credit}` });
  const regions = [credited('A', 'per 100'), credited('B', 'per 1,000'), credited('C', 'per 1,000')];
  expect(differencesAmong({ credit: 'Agency' }, regions)).toBe(
    'The figures cannot be compared between places. Most: per 1,000. A: per 100.',
  );
  expect(differencesAmong({ credit: 'Agency' }, regions.slice(1))).toBeUndefined();
});
