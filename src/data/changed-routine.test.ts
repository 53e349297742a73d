// Exports whose form or coverage changes from one week to the next. Each is held against the counts that made it.
import { cumsum, range, sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { observe } from '../observation/observe';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { imported, reading, updating, workbook } from '../testing/import-files';
import { formatIsoDay, isoDay } from './days';
import { describeChanges } from './import/describe-changes';
import { dayAt, findRegion } from './series';

const SATURDAY = isoDay('2024-10-12');
const dateOf = (week) => formatIsoDay(SATURDAY + 7 * week);
const valuesIn = (dataset, region = 'All') => [...findRegion(dataset, region).values];
const csv = (header, rows) => [header, ...rows].join('\n');

async function inTurn(options, first, ...later) {
  let last = { dataset: await imported(first, options) };
  for (const text of later) last = await updating(last.dataset, text);
  return last;
}

describe('totals of the year to date', () => {
  it('give the weekly counts, whichever week begins the year and however short the exports', async () => {
    const weekly = fc.array(fc.integer({ min: 200, max: 600 }), { minLength: 18, maxLength: 18 });
    const sizes = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 8, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(weekly, fc.constantFrom(12, 13), sizes, async (counts, newYear, lengths) => {
        const totals = [...cumsum(counts.slice(0, newYear)), ...cumsum(counts.slice(newYear))];
        const table = (from, to) =>
          csv(
            'week_ending,cases_ytd',
            range(from, to + 1).map((week) => `${dateOf(week)},${totals[week]}`),
          );
        const later = lengths.map((length, k) => table(11 + k - length, 10 + k));
        expect(valuesIn((await inTurn({}, table(0, 9), ...later)).dataset)).toEqual(counts);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

it('finds the start of the year’s totals in a project that has no note of it', async () => {
  const totals = [...cumsum(range(13).fill(200)), 300, 620, 950];
  const table = (weeks) =>
    csv(
      'week_ending,cases_ytd',
      weeks.map((week) => `${dateOf(week)},${totals[week]}`),
    );
  const old = await imported(table(range(15)));
  const { 'counts-from': noted, ...options } = old.recipe[0].options;
  const { dataset } = await updating({ ...old, recipe: [{ options }] }, table([15]));
  expect(noted).toBe(dateOf(13));
  expect(valuesIn(dataset).slice(-3)).toEqual([300, 320, 330]);
});

describe('running totals in exports of one week', () => {
  const rows = (week, cases, deaths) => `${dateOf(week)},${cases},${deaths}`;
  const table = (...some) => csv('week_ending,cumulative cases,cumulative deaths', some);
  const until = (weeks) =>
    table(...range(weeks).map((week) => rows(week, 300 * (week + 1), 20 * (week + 1))));

  it('take a lost digit for no fresh start, in autumn or once it is put right at New Year', async () => {
    const inAutumn = await inTurn({}, until(7), table(rows(7, 240, 160)), table(rows(8, 2700, 180)));
    expect(sum(valuesIn(inAutumn.dataset))).toBe(2700);
    const [slip, right, next] = [rows(12, 390, 260), rows(12, 3900, 260), rows(13, 4200, 280)].map((row) =>
      table(row),
    );
    const { dataset } = await inTurn({}, until(12), slip, right, next);
    expect(valuesIn(dataset).slice(-3)).toEqual([300, 300, 300]);
  });

  it('say that cases started afresh, and let deaths go on', async () => {
    const first = await inTurn({}, until(12), table(rows(12, 310, 260)));
    expect(describeChanges(first.changes, first.dataset).join()).toContain('start afresh with 4 Jan 2025');
    const [series] = (await updating(first.dataset, table(rows(13, 630, 280)))).dataset.regions;
    expect([series, ...series.others].map(({ values }) => [...values.slice(-2)])).toEqual([
      [310, 320],
      [20, 20],
    ]);
  });
});

describe('weekly counts by place', () => {
  const rng = new Rng(2);
  const counts = Object.fromEntries(
    Object.entries({ Ash: 200, Birch: 120, Cedar: 80 }).map(([place, mean]) => [
      place,
      range(13).map(() => drawPoisson(rng, mean)),
    ]),
  );
  const added = (...places) =>
    range(13).map((week) => places.reduce((all, place) => all + counts[place][week], 0));
  const rows = (weeks, byPlace) =>
    weeks.flatMap((week) => Object.entries(byPlace).map(([place, own]) => [dateOf(week), place, own[week]]));
  const table = (weeks, byPlace = counts) => csv('date,county,new cases', rows(weeks, byPlace));
  const all = added('Ash', 'Birch', 'Cedar');

  it.each([0, 9])('take a merger in an export from week %i for no late report', async (from) => {
    const merged = { Ash: added('Ash', 'Birch'), Cedar: counts.Cedar };
    const { dataset, changes } = await inTurn(
      { whole: 'add' },
      table(range(12)),
      table(range(from, 13), merged),
    );
    expect(['Ash', 'Birch', 'All'].map((place) => valuesIn(dataset, place))).toEqual([
      merged.Ash,
      counts.Birch.slice(0, 12),
      all,
    ]);
    expect([...findRegion(dataset, 'Ash').revisions.value]).toEqual(merged.Ash);
    expect(describeChanges(changes, dataset)).toContain(
      '"Ash" now includes "Birch", so its earlier counts do too.',
    );
  });

  it.each(['Statewide', 'Total', 'Wexley'])('do not count a new row of totals called %s', async (name) => {
    const { dataset } = await inTurn(
      { whole: 'add' },
      table(range(12)),
      table([12], { ...counts, [name]: all }),
    );
    expect([valuesIn(dataset), dataset.regions.length]).toEqual([all, 4]);
  });

  it('remember that row when a place is late, and keep a renamed place with half the cases', async () => {
    const { Ash, Birch } = counts;
    const late = await inTurn(
      { whole: 'add' },
      table(range(11)),
      table([11], { ...counts, Wexley: all }),
      table([12], { Ash, Birch, Wexley: all }),
    );
    expect(findRegion(late.dataset, 'Wexley')).toBeUndefined();
    const renamed = await inTurn(
      { whole: 'add' },
      table(range(12)),
      table([12], { Ashton: added('Birch', 'Cedar'), Birch, Cedar: counts.Cedar }),
    );
    expect(findRegion(renamed.dataset, 'Ashton')).toBeDefined();
  });

  it('stay weekly when each export or sheet has one date', async () => {
    const { dataset } = await inTurn({ whole: 'add' }, ...range(13).map((week) => table([week])));
    const sheets = range(13).map((week) => [
      `Sheet ${week}`,
      [['date', 'county', 'new cases'], ...rows([week], counts)],
    ]);
    const joined = await imported(workbook(Object.fromEntries(sheets)), { sheet: '*', whole: 'add' });
    for (const each of [dataset, joined]) expect([valuesIn(each), each.regions[0].step]).toEqual([all, 7]);
  });

  it('take daily rows into their weeks', async () => {
    const days = range(-8, 11).flatMap((day) =>
      Object.keys(counts).map((place) => [
        formatIsoDay(SATURDAY + 7 * 11 + day),
        place,
        10 + ((day + 8) % 2),
      ]),
    );
    const old = await imported(table(range(12)), { whole: 'add' });
    const daily = (some) => ({ content: csv('date,county,new cases', some), options: { period: 'day' } });
    const { dataset } = await updating(old, daily(days));
    expect(valuesIn(dataset, 'Ash').slice(10)).toEqual([counts.Ash[10], 73, 74, 31]);
    expect(findRegion(dataset, 'All').incomplete).toEqual([13]);
    expect((await updating(old, daily(days.slice(3 * 11)))).dataset).toBeUndefined();
  });

  it('name the sheet of a new year that the chosen one leaves out', async () => {
    const sheet = (weeks) => [['date', 'county', 'new cases'], ...rows(weeks, counts)];
    const { files } = await reading(workbook({ 2024: sheet(range(12)), 2025: sheet([12]) }), {
      sheet: '2024',
    });
    expect(files[0].notices.map(({ text }) => text)).toContain(
      'The workbook goes on in "2025", which was not read.',
    );
  });

  it('are read from two years side by side', async () => {
    const text = csv(
      'MMWR week,2023,2024',
      range(52).map((week) => `${week + 1},${all[week % 13]},${all[week % 11]}`),
    );
    expect(valuesIn(await imported(text)).slice(51, 54)).toEqual([all[12], all[0], all[1]]);
  });
});

describe('a list of cases', () => {
  const FIRST = isoDay('2024-03-04');
  const rng = new Rng(3);
  const cases = range(100).flatMap((onset) =>
    range(drawPoisson(rng, 30)).map(() => ({ onset, report: onset + Math.floor(2 * rng.gamma(2)) })),
  );
  const options = { 'date-column': 'onset_date', 'version-column': 'report_date' };
  const list = (isListed, label = () => 'Influenza') =>
    csv(
      'onset_date,report_date,condition',
      cases
        .filter(isListed)
        .map((each) => [...[each.onset, each.report].map((day) => formatIsoDay(FIRST + day)), label(each)]),
    );
  const incompleteIn = ({ regions: [series] }) => series.incomplete?.map((i) => dayAt(series, i) - FIRST);

  it('that begins anew by onset leaves the days before it incomplete, and owes nothing for them', async () => {
    const first = list(({ report }) => report < 90);
    const { dataset } = await inTurn(
      options,
      first,
      list(({ onset, report }) => onset >= 90 && report < 99),
    );
    expect(incompleteIn(dataset).slice(-5)).toEqual(range(85, 90));
    const { findings } = observe(dataset.regions[0], { dated: true });
    expect(findings.map(({ code }) => code)).not.toContain('stalled');
    const latest = await inTurn(
      options,
      first,
      list(({ report }) => report >= 90 && report < 99),
    );
    expect(incompleteIn(latest.dataset)).toBeUndefined();
  });

  it('is incomplete from where a new label takes over from the filtered one', async () => {
    const filtered = (label, where = ['condition=Influenza']) =>
      imported(
        list(
          ({ report }) => report < 100,
          ({ onset }) => (onset < 85 ? 'Influenza' : label),
        ),
        { ...options, where },
      );
    expect(incompleteIn(await filtered('Influenza A'))[0]).toBe(85);
    expect(incompleteIn(await filtered('Flu'))[0]).toBe(85);
    expect(incompleteIn(await filtered('Flu', ['condition=Influenza', 'condition=Flu']))).toBeUndefined();
    expect(incompleteIn(await filtered('RSV'))).toBeUndefined();
    const types = list(
      ({ report }) => report < 100,
      ({ onset }) => `Influenza ${onset < 85 ? 'A' : 'B'}`,
    );
    expect(
      incompleteIn(await imported(types, { ...options, where: ['condition=Influenza A'] })),
    ).toBeUndefined();
  });
});
