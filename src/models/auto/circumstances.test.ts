// What stands beside a series must not overrule what it plainly shows.
import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { isoDay } from '../../data/days';
import { ADMISSIONS, CASES, DEATHS } from '../../data/measures';
import { lastDay } from '../../data/series';
import { fitNow } from '../../engine/fit-now';
import { drawPoisson } from '../../stats/counts';
import { Rng } from '../../stats/rng';
import { sum } from '../../stats/summary';
import { datasetOf, fitted, seriesOf } from '../../testing/datasets';

const SEEDS = [1, 2, 3];
const WEEKS = 70;
const weekly = (values, rest = {}) => seriesOf(values, { step: 7, start: isoDay('2024-06-01'), ...rest });
const drawn = (meanAt, rng) => range(WEEKS).map((week) => drawPoisson(rng, meanAt(week)));
/** From 1, by `growth` in each of the last five weeks. */
const lately = (growth, week) => growth ** Math.max(0, week - (WEEKS - 6));

async function outlook(regions, rest = {}, disease = 'pertussis') {
  const dataset = datasetOf(regions, { disease, reading: { holidays: 'none' } });
  return fitted(
    await fitNow({ dataset, region: regions[0].region, model: 'auto', horizon: 28, seed: 1, ...rest }),
  );
}

function counties(seed, own, others) {
  const rng = new Rng(seed);
  return range(12).map((k) =>
    weekly(
      drawn((week) => 60 * lately(k === 0 ? own : others, week), rng),
      { region: `County ${k}` },
    ),
  );
}

it.each([
  [0.02, 14, 'jump'],
  [28, 75, 'jump'],
  [0.02, 90, 'backlog'],
])(
  'does not rule out that a jump from %d to %i lasts, though none has before',
  async (usual, last, concern) => {
    const rng = new Rng(1);
    const regions = range(40).map((k) =>
      weekly(
        drawn(() => (k === 0 ? usual : 0.2 * 1.15 ** k), rng),
        { region: `County ${k}` },
      ),
    );
    regions[0].values.set([1], 0);
    regions[0].values.set([last], WEEKS - 1);
    const { concerns, nextWeek } = await outlook(regions);
    expect(concerns.map(({ code }) => code)).toEqual([concern]);
    expect(nextWeek.q975).toBeGreaterThan(last);
    expect(nextWeek.median).toBeLessThan(last);
    // A cut acts on those paths too, but not on those who are already infected.
    const cut = await outlook(regions, {
      changes: [{ day: lastDay(regions[0]) + 1, factor: 0.2, phaseIn: 0 }],
    });
    expect(cut.nextWeek).toEqual(nextWeek);
    expect(cut.series.cases.q975.at(-1)).toBeLessThan(0.3 * nextWeek.q975);
  },
);

it.each(SEEDS)('sees one county’s outbreak among steady ones (seed %i)', async (seed) => {
  const { trend, nextWeek, notices } = await outlook(counties(seed, 1.35, 1));
  expect(trend).toMatch(/growing/);
  expect(nextWeek.q975).toBeGreaterThan(60 * 1.35 ** 6);
  expect(notices.join()).toMatch(/forecast by itself/);
});

it.each(SEEDS)('gives a steady county no fall from those around it (seed %i)', async (seed) => {
  const { trend, nextWeek } = await outlook(counties(seed, 1, 0.75));
  expect(trend).not.toBe('declining');
  expect(Math.abs(Math.log(nextWeek.median / 60))).toBeLessThan(0.25);
});

it.each(SEEDS)(
  'takes no fall from a second measure whose last week is still filling in (seed %i)',
  async (seed) => {
    const rng = new Rng(seed);
    const wave = (week) => 200 * Math.exp(Math.sin((week - WEEKS) / 6));
    const tests = drawn((week) => 8 * wave(week) * (week === WEEKS - 1 ? 0.55 : 1), rng);
    const series = weekly(drawn(wave, rng), { signals: { tests } });
    const [led, alone] = await Promise.all(
      ['tests', 'none'].map((indicator) => outlook([series], { settings: { indicator } })),
    );
    expect(led.trend).not.toMatch(/declining/);
    expect(led.nextWeek.median).toBeGreaterThan(0.9 * alone.nextWeek.median);
  },
);

it('forecasts an outbreak with its peers where most of them have no case', async () => {
  const quiet = range(11).map((k) =>
    weekly(
      range(WEEKS).map((week) => Number(week % 11 === k)),
      { region: `County ${k + 1}` },
    ),
  );
  const { notices } = await outlook([counties(1, 1.35, 1)[0], ...quiet]);
  expect(notices.join()).not.toMatch(/by itself/);
});

it('projects no more cases than a small population has left', async () => {
  const series = weekly([...range(WEEKS - 5).map((week) => week % 2), 5, 11, 20, 38, 60], {
    population: 200,
  });
  const { totals } = await outlook(
    [series],
    { model: 'ensemble', windows: [[lastDay(series) + 1, lastDay(series) + 28]] },
    'influenza',
  );
  expect(Math.max(...totals[0])).toBe(200 - sum(series.values.slice(-26)));
});

it.each([
  ['influenza', ADMISSIONS, 4],
  ['measles', CASES, 12],
  ['covid-19', DEATHS, 14],
  ['custom', CASES, 0],
])('lets a cut in transmission of %s spare none who are already infected', async (disease, measure, lag) => {
  const rng = new Rng(1);
  const series = seriesOf(
    range(200).map(() => drawPoisson(rng, 300)),
    { measure },
  );
  const changes = [{ day: lastDay(series) + 1, factor: 0.5, phaseIn: 0 }];
  const [free, cut] = await Promise.all(
    [undefined, changes].map((own) => outlook([series], { changes: own }, disease)),
  );
  const ratios = range(-28, 0).map(
    (day) => cut.series.cases.median.at(day) / free.series.cases.median.at(day),
  );
  expect(ratios.findIndex((ratio) => ratio !== 1)).toBe(lag);
  expect(ratios[lag]).toBeCloseTo(0.5, 1);
  expect(cut.notices.join().includes(`takes ${lag} days or more`)).toBe(lag > 0);
});
