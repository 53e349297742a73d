// A model with fixed paths stands in for a real one, so that every figure has a known value.
import { describe, expect, it } from 'vitest';
import { knownAsOf } from '../data/as-of';
import { dayAt, lastDay } from '../data/series';
import { loadModel } from '../models/load';
import { observe } from '../observation/observe';
import { observedWeek } from '../observation/week-totals';
import { Rng } from '../stats/rng';
import { median, sum } from '../stats/summary';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { simulateLineList } from '../testing/outbreaks';
import { fitNow } from './fit-now';
import { eventualWeek, eventualWeeks } from './nowcast';
import { trendOf } from './trend';

const DAYS = 28;
const steady = seriesOf(new Array(DAYS).fill(100));

/** `growth` is the share of paths that grow, and `rising` of those with an Re above 1. They fit 100 a day, and project `ahead` a day. */
async function fitWith({
  ahead,
  growth = 1,
  rising = growth,
  fittedLevel = 100,
  series = steady,
  rest = {},
}) {
  const to = lastDay(series);
  const single = { start: to, step: 1, length: 1 };
  Object.assign(await loadModel('renewal'), {
    plan: () => ({ chains: 1, minDraws: 100, maxDraws: 100, independent: true }),
    *sample() {
      for (let draw = 0; ; draw++) yield Float64Array.of(draw / 100);
    },
    projection: (_, { until }) => ({
      ...{ from: series.start, to, notices: [], parameters: [], readParameters: () => undefined },
      series: {
        cases: { start: series.start, step: 1, length: until + 1 - series.start },
        re: single,
        growth: single,
        unchanged: single,
      },
      project([share], _, out) {
        out.cases.fill(fittedLevel).fill(ahead, DAYS);
        out.unchanged[0] = 7 * ahead;
        out.re[0] = share < rising ? 1.2 : 0.8;
        out.growth[0] = share < growth ? 2 : 0.5;
      },
    }),
  });
  const request = {
    dataset: datasetOf([series]),
    region: series.region,
    model: 'renewal',
    horizon: 14,
    seed: 1,
  };
  return fitted(await fitNow({ ...request, ...rest }));
}

it('adds the projection to the reported running total', async () => {
  const { series, nextWeek, ahead, notices } = await fitWith({ ahead: 130, fittedLevel: 90 });
  expect([...series.cumulative.median]).toEqual(
    Array.from({ length: DAYS + 14 }, (_, day) =>
      day < DAYS ? 100 * (day + 1) : 2800 + 130 * (day + 1 - DAYS),
    ),
  );
  expect([nextWeek.median, ahead.total.median, notices]).toEqual([910, 1820, []]);
});

describe('a trend is firm only where next week goes the same way', () => {
  it.each([
    [1, 110, 'growing'],
    [1, 95, 'likely growing'],
    [0, 90, 'declining'],
    [0, 105, 'likely declining'],
    [0.5, 110, 'unclear'],
  ])('with %d of paths growing and %d a day ahead, it is %s', async (growth, ahead, trend) => {
    expect((await fitWith({ growth, ahead })).trend).toBe(trend);
  });

  it('as the week that was reported, also where part of that is set aside as a backlog', async () => {
    const series = { ...steady, values: steady.values.with(DAYS - 4, 900) };
    expect(await fitWith({ ahead: 110, series })).toMatchObject({
      trend: 'likely growing',
      concerns: [{ code: 'backlog' }],
    });
  });

  it('but not as a week that is still filling in', async () => {
    const series = { ...steady, values: steady.values.map((count, day) => (day < DAYS - 3 ? count : 50)) };
    const result = await fitWith({ ahead: 88, growth: 0, series, rest: { reading: { reportDelay: 2 } } });
    expect(result).toMatchObject({ trend: 'declining', concerns: [{ code: 'nowcast' }] });
  });
});

it.each([
  [0.85, 0.3, 110, 'unclear'],
  [0.85, 0.7, 110, 'likely growing'],
  [0.05, 0.5, 90, 'unclear'],
  [0.05, 0.2, 90, 'declining'],
])(
  'with %d of paths growing and %d with Re above 1, at %d a day the trend is %s',
  async (growth, rising, ahead, trend) => {
    const result = await fitWith({ growth, rising, ahead });
    expect([result.trend, trendOf(result.growthProbability)]).toEqual([trend, trend]);
  },
);

it('sums daily paths to weeks that end on the as-of date', async () => {
  const { weeks, asOf } = await fitWith({ ahead: 130, fittedLevel: 90 });
  expect(weeks.cases).toMatchObject({
    start: asOf - 21,
    step: 7,
    q975: Float64Array.of(630, 630, 630, 630, 910, 910),
  });
});

it('reads the observed week from the last seven days alone', () => {
  const rising = seriesOf(Array.from({ length: DAYS }, (_, day) => 100 + day));
  expect(observedWeek(observe(rising, { dated: true }), rising.start + 20)).toBe(7 * 117);
});

it('nowcasts the eventual total of the last week', () => {
  const whole = simulateLineList(() => 200, 70, new Rng(1));
  const day = whole.start + 59;
  const observed = observe(knownAsOf(whole, day), { dated: true });
  const truth = sum(whole.values.subarray(53, 60));
  expect(sum(observed.series.values.subarray(53)) / truth).toBeLessThan(0.6);
  expect(median(eventualWeek(observed, day, 1)) / truth).toBeCloseTo(1, 0.8);
  const { grid, columns } = eventualWeeks(observed, day, 1);
  expect(dayAt(grid, grid.length - 1)).toBe(day);
  expect(median(columns.column(grid.length - 2)) / sum(whole.values.subarray(46, 53))).toBeCloseTo(1, 1);
});
