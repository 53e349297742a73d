// Deaths are registered for weeks, so a level course falls away at the end of each export.
import { range } from 'd3-array';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { fitNow } from '../../engine/fit-now';
import { drawPoisson } from '../../stats/counts';
import { Rng } from '../../stats/rng';
import { imported } from '../../testing/import-files';
import { formatIsoDay, isoDay } from '../days';
import { withMeasure } from '../other-measures';

const TODAY = isoDay('2026-10-22');
beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-10-22T12:00') }));
afterEach(() => vi.useRealTimers());

const WEEKS = 60;
const LEVEL = 600;
const COMPLETE = [0.25, 0.55, 0.73, 0.84, 0.91, 0.95, 0.97, 0.99];
const rng = new Rng(1);
const deaths = range(WEEKS).map(() => drawPoisson(rng, LEVEL));
const cases = range(WEEKS).map(() => drawPoisson(rng, 20 * LEVEL));

/** The rows of an export that was made on that day, five days after its last week and `back` weeks before the latest. */
const exported = (day, cellsOf, back = 0) =>
  range(WEEKS - back).map((week) => {
    const age = WEEKS - back - 1 - week;
    const registered = Math.round(deaths[week] * (COMPLETE[age] ?? 1));
    return [formatIsoDay(day), formatIsoDay(day - 5 - 7 * age), ...cellsOf(registered, week)].join();
  });
const table = (header, rows) => [`Data as of,Week ending,${header}`, ...rows].join('\n');
const fitted = (dataset) =>
  fitNow({ dataset, region: dataset.regions[0].region, model: 'auto', horizon: 7, seed: 1 });

it.each(['deaths', 'Pneumonia'])('nowcasts %s beside the cases of stacked exports', async (name) => {
  const rows = range(13).flatMap((back) =>
    exported(TODAY - 7 * back, (registered, week) => [cases[week], registered], back),
  );
  const { trend, nextWeek } = await fitted(withMeasure(await imported(table(`cases,${name}`, rows)), name));
  expect(trend).toBe('unclear');
  expect(Math.abs(nextWeek.median / LEVEL - 1)).toBeLessThan(0.1);
});

it.each([
  ['today', TODAY, 'deaths', (registered) => [registered]],
  ['a year ago, by its own date', TODAY - 364, 'deaths', (registered) => [registered]],
  ['today, beside the cases', TODAY, 'cases,deaths', (registered, week) => [cases[week], registered]],
])('names no fall in one export of deaths that was made %s', async (_, day, header, cellsOf) => {
  const result = await fitted(withMeasure(await imported(table(header, exported(day, cellsOf))), 'deaths'));
  expect([result.trend, result.concerns.map(({ code }) => code)]).toEqual(['unclear', ['taper']]);
});

it.each([
  ['registered deaths', {}],
  ['deaths', { 'latest-counts': 'final' }],
])('awaits no more %s, given %j', async (header, options) => {
  const rows = exported(TODAY, (_, week) => [deaths[week]]);
  expect((await imported(table(header, rows), options)).measure.datedByEvent).toBeUndefined();
});

it.each([
  ['Date of death,Date of registration', 90, 'deaths'],
  ['Collection date,Submission date', 30, 'cases'],
])('learns the delays of a list with %s', async (header, longest, name) => {
  const rows = range(400).map((k) => {
    const day = TODAY - longest - (k % 100);
    return [k, formatIsoDay(day), formatIsoDay(day + ((7 * k) % longest))].join();
  });
  const { measure, regions } = await imported([`id,${header}`, ...rows].join('\n'));
  expect([measure.name, regions[0].start]).toEqual([name, TODAY - longest - 99]);
  expect(regions[0].revisions.through).toBeGreaterThan(TODAY - longest);
});

it('refuses to model excess deaths', async () => {
  const rows = exported(TODAY, (_, week) => [deaths[week] - LEVEL]);
  const dataset = await imported(table('Excess deaths', rows), { counts: 'new' });
  expect(await fitted(dataset)).toMatchObject({
    status: 'refused',
    reason: expect.stringMatching(/often negative/),
  });
});

it('takes a week that is not over as incomplete in every count', async () => {
  const rows = range(WEEKS).map((week) => [
    formatIsoDay(TODAY + 2 - 7 * week),
    cases[week],
    deaths[week],
    40 + (week % 7),
  ]);
  const dataset = await imported(['Week ending,cases,deaths,admissions', ...rows].join('\n'));
  for (const name of ['deaths', 'admissions'])
    expect(withMeasure(dataset, name).regions[0].incomplete).toEqual([WEEKS - 1]);
});

it('awaits the deaths of a second file, but not those of a running total', async () => {
  const main = table(
    'cases',
    exported(TODAY, (_, week) => [cases[week]]),
  );
  const content = table(
    'deaths',
    exported(TODAY, (registered) => [registered]),
  );
  const totals = table(
    'new cases,total deaths',
    exported(TODAY, (_, week) => [cases[week], 600 * (week + 1)]),
  );
  const datasets = [await imported(main, {}, { content }), await imported(totals)];
  expect(datasets.map((each) => withMeasure(each, 'deaths').measure.datedByEvent)).toEqual([true, undefined]);
});

it.each(['release_date', 'submission_deadline'])('takes no %s for a date of report', async (header) => {
  const rows = range(200).map((k) =>
    [k, formatIsoDay(TODAY - (k % 50)), formatIsoDay(TODAY - (k % 50) + 5 + (k % 9))].join(),
  );
  expect(
    (await imported([`id,onset_date,${header}`, ...rows].join('\n'))).regions[0].revisions,
  ).toBeUndefined();
});
