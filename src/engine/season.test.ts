import { describe, expect, test } from 'vitest';
import { isoDay } from '../data/days';
import { loadPrior } from '../models/ensemble/prior/load';
import { observe } from '../observation/observe';
import { drawNegativeBinomial } from '../stats/counts';
import { Rng } from '../stats/rng';
import { mean } from '../stats/summary';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { fluEndingIn, fluOutlook } from '../testing/flu-seasons';
import { reportedLate } from '../testing/weekly-waves';
import { Columns } from './columns';
import { crossingOf } from './crossing';
import { fitNow } from './fit-now';
import { seasonOutlook } from './season';

function pathsOf(rows, step = 7, start = 0) {
  const columns = new Columns(rows[0].length, rows.length);
  for (const [k, row] of rows.entries()) columns.setDraw(k, Float64Array.from(row));
  return { grid: { start, step, length: rows[0].length }, columns };
}

function finished(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

test('the peak and the flat points of known paths', () => {
  const rows = [...new Array(8).fill([0, 20, 60, 20, 0]), [0, 70, 10, 10, 10], [0, 20, 20, 20, 40]];
  const { peak, flatPoints } = finished(seasonOutlook(pathsOf(rows), 7, 1));
  expect(peak).toMatchObject({
    chancePast: 0.1,
    day: { median: 14, first: 14, last: 14 },
    size: { median: 60 },
  });
  // Half of 100 is reached half way through the week of 60, and 90 half way through the next.
  expect([flatPoints[0].day.median, flatPoints[2].day.median]).toEqual([10.5, 17.5]);
});

test.each([
  [[120, 198, 1222, 418, 499, 583], '2027-02-06', '2027-01-16'],
  [[90, 144, 228, 302, 1014, 536], '2026-12-12', '2026-12-05'],
])('a lone spike in %j is no peak', async (weeks, end, day) => {
  const { peak } = (await fluOutlook(fluEndingIn(weeks, end))).season;
  expect(peak.chancePast).toBeLessThan(0.65);
  expect(peak.day.first).toBeGreaterThan(isoDay(day));
});

test('a spike is no peak where the week after it was left out', () => {
  const observed = observe(seriesOf([144, 228, 302, 1014, 536], { step: 7, start: 0 }), { dated: false });
  const paths = pathsOf(new Array(10).fill([144, 228, 302, 1014, 450, 600, 300]));
  expect(finished(seasonOutlook(paths, 21, 1, false, observed))).toMatchObject({
    peak: { chancePast: 0, day: { median: 35 } },
    passedOver: { day: 21, value: 1014 },
  });
});

test('a spike is named where it tops the peak, and a sharp peak is still one', () => {
  const after = (weeks) => {
    const observed = observe(seriesOf(weeks, { step: 7, start: 28 }), { dated: false, outliers: 'keep' });
    return finished(seasonOutlook(pathsOf(new Array(10).fill(weeks), 7, 28), 63, 1, false, observed));
  };
  expect(after([198, 1222, 418, 583, 499, 300])).toMatchObject({
    peak: { day: { median: 49 }, size: { median: 583 } },
    passedOver: { day: 35, value: 1222 },
  });
  expect(after([150, 400, 800, 450, 200, 90])).toMatchObject({
    peak: { day: { median: 42 } },
    passedOver: undefined,
  });
});

test('names no peak in the tail of the wave before', () => {
  const { undated } = finished(seasonOutlook(pathsOf(new Array(10).fill([40, 20, 10, 12, 8])), 21, 1));
  expect(undated).toMatch(/no rise/);
});

test('calls no peak past while a new wave rises', () => {
  const wave = [20, 90, 300, 150, 60, ...new Array(16).fill(20)];
  const after = (latest) =>
    finished(seasonOutlook(pathsOf(new Array(10).fill([...wave, ...latest, 30])), 7 * 23, 1));
  expect(after([40, 80, 130])).toMatch(/new wave/);
  expect(after([25, 45, 30]).peak.chancePast).toBe(1);
});

test('gives measles no level', async () => {
  const year = Array.from({ length: 52 }, (_, week) => Math.round(200 * Math.exp(-(((week - 26) / 5) ** 2))));
  const series = seriesOf([...year, ...year, ...year.slice(0, 20)], { step: 7 });
  const request = { region: series.region, model: 'auto', horizon: 7, seed: 1 };
  const levelsOf = async (disease) =>
    fitted(await fitNow({ ...request, dataset: datasetOf([series], { disease }) })).levels;
  expect([await levelsOf('measles'), await levelsOf('custom')]).toEqual([
    expect.stringMatching(/outbreaks/),
    expect.objectContaining({ seasons: 2 }),
  ]);
});

test('the chance of crossing a threshold, upward and downward', () => {
  const paths = pathsOf([
    [5, 6, 11, 12],
    [5, 10, 4, 4],
    [5, 4, 4, 4],
    [5, 4, 4, 20],
  ]);
  expect(crossingOf(paths, 10, 0, 14, 5)).toMatchObject({
    isAbove: false,
    chance: 0.5,
    day: { median: 10.5 },
  });
  expect(crossingOf(paths, 5, 0, 21, 5)).toMatchObject({ isAbove: true, chance: 0.75 });
  expect(crossingOf(pathsOf([[1, 1, 1, 1, 1, 1, 1, 30, 1]], 1), 10, 6, 8, 1).chance).toBe(0);
});

describe('a season of influenza', () => {
  const START = isoDay('2026-09-05');
  /** It peaks in week `peak`, of which the 20th is in late January. */
  const wave = (seed, peak = 20) => {
    const rng = new Rng(seed);
    return Array.from({ length: 40 }, (_, week) =>
      drawNegativeBinomial(rng, 25 + 900 * Math.exp(-(((week - peak) / 5.5) ** 2)), 200),
    );
  };
  const outlook = async (values, rest = {}, start = START) => {
    const dataset = datasetOf([seriesOf(values, { step: 7, start })], { disease: 'influenza' });
    return fitted(
      await fitNow({
        dataset,
        region: 'Testland',
        model: 'auto',
        seed: 1,
        horizon: 28,
        season: true,
        ...rest,
      }),
    );
  };

  test('its paths are those of the forecast after a week that was left out, too', async () => {
    const { to, asOf, series, season } = await outlook([...wave(1).slice(0, 17), 5]);
    expect(to).toBe(asOf - 7);
    for (const day of [asOf, asOf + 7]) {
      const [own, whole] = [series.cases, season.weeks].map((band) =>
        [band.q10, band.median].map((values) => values[(day - band.start) / 7]),
      );
      expect([whole[0] / own[0], whole[1] / own[1]]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
    }
  });

  test('may begin after the last usable report', async () => {
    const years = [1, 2].flatMap((seed) => [...wave(seed), ...new Array(12).fill(25)]);
    for (const weeks of [96, 100, 104]) {
      const { to, asOf } = await outlook([...years.slice(0, weeks - 6), ...new Array(6).fill(0)]);
      expect(to).toBe(asOf - 42);
    }
  });

  test('its paths are those of the forecast, which asking for them does not change', async () => {
    const [whole, plain] = await Promise.all(
      [true, false].map((season) => outlook(wave(1).slice(0, 15), { season })),
    );
    const next = (whole.to - whole.season.weeks.start) / 7 + 1;
    expect(whole.series).toEqual(plain.series);
    for (let week = 0; week < 4; week++)
      expect(whole.season.weeks.median[next + week]).toBeCloseTo(whole.series.cases.median.at(week - 4), 6);
  });

  test('the peak is ahead on the way up, and dated on the way down', async () => {
    const [early, late] = await Promise.all([15, 28].map((weeks) => outlook(wave(2).slice(0, weeks))));
    const truth = START + 7 * wave(2).indexOf(Math.max(...wave(2)));
    expect(early.season.peak.chancePast).toBeLessThan(0.05);
    expect(early.season.peak.day.first).toBeGreaterThan(early.to);
    expect(late.season.peak.chancePast).toBeGreaterThan(0.95);
    expect(late.season.peak.day.median).toBe(truth);
  });

  test('in a quiet autumn, the peak is put near those of earlier seasons', async () => {
    const year = (seed) => [...wave(seed), ...new Array(12).fill(25)];
    const earlier = [...year(1), ...year(2)];
    const { size } = (await outlook([...earlier, ...new Array(5).fill(12)])).season.peak;
    expect(size.q10).toBeLessThan(925);
    expect(size.q90).toBeGreaterThan(925);
    expect(Math.abs(Math.log(size.median / 925))).toBeLessThan(Math.log(1.5));
  });

  test('a look back says how long ago the last report was', async () => {
    const late = reportedLate(seriesOf(wave(1), { step: 7, start: START }), 1);
    const asOf = START + 7 * 20;
    const concernsBy = async (publishedBy) =>
      (await outlook([], { dataset: datasetOf([late], { disease: 'influenza' }), asOf, publishedBy }))
        .concerns;
    expect((await concernsBy(asOf)).map(({ code }) => code)).not.toContain('stale');
    expect(await concernsBy(asOf - 28)).toContainEqual({
      code: 'stale',
      message: 'There has been no report for 5 weeks.',
    });
  });

  test.each([5, 400])('a wave that rose from %i a week ends near there', async (base) => {
    const rng = new Rng(4);
    const values = Array.from({ length: 25 }, (_, week) =>
      drawNegativeBinomial(rng, base + 900 * Math.exp(-(((week - 20) / 5.5) ** 2)), 200),
    );
    const { q10, q90 } = (await outlook(values)).season.weeks;
    expect(q10.at(-1)).toBeLessThan(base);
    expect(q90.at(-1)).toBeGreaterThan(base);
  });

  test.each([
    ['the north', 0],
    ['the south', 182],
  ])('in %s, the typical season is found, and improves on a forecast without it', async (_, later) => {
    const errorOf = async (settings) => {
      const errors = [];
      for (const weeks of [10, 12, 14, 22, 24, 26]) {
        const { median } = (
          await outlook(wave(3).slice(0, weeks), { settings, season: false }, START + later)
        ).series.cases;
        errors.push(Math.abs(Math.log(median.at(-1) / wave(3)[weeks + 3])));
      }
      return mean(errors);
    };
    expect(await errorOf({})).toBeLessThan(await errorOf({ seasons: 'ignore' }));
    const { season } = await outlook(wave(3).slice(0, 28), {}, START + later);
    expect(season.peak.chancePast).toBeGreaterThan(0.95);
  });

  test('in a first December, the range a month ahead holds early waves and late ones', async () => {
    const held = [];
    for (let peak = 13; peak <= 26; peak++)
      for (const weeks of [12, 14]) {
        const { q10, q90 } = (await outlook(wave(peak, peak).slice(0, weeks), { season: false })).series
          .cases;
        const came = wave(peak, peak)[weeks + 3];
        held.push(Number(came >= q10.at(-1) && came <= q90.at(-1)));
      }
    expect(mean(held)).toBeGreaterThan(0.7);
  });

  test('no peak is dated in the tropics, for another disease, or from reports that begin too late', async () => {
    const reasons = await Promise.all([
      outlook(wave(4).slice(0, 15), { settings: { climate: 'tropics' } }),
      outlook(wave(4).slice(0, 25), { disease: 'measles' }),
      outlook(wave(4).slice(22), { settings: { climate: 'north' } }, START + 7 * 22),
    ]);
    expect(reasons.map(({ season }) => season)).toEqual(
      [/outside the tropics/, /only for seasonal/, /begin too late/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test('no peak is dated if it may lie in a long gap', async () => {
    const without = (first, last) =>
      outlook(
        wave(4)
          .map((count, week) => (week >= first && week <= last ? Number.NaN : count))
          .slice(0, 32),
      );
    expect((await without(10, 24)).season).toMatch(/too long a gap/);
    expect((await without(10, 11)).season.peak.chancePast).toBeGreaterThan(0.9);
  });

  test('a wave in summer is not forecast to end for that', async () => {
    const values = [20, 22, 19, 24, 33, 50, 78, 120, 185, 290, 450];
    const result = await outlook(values, { settings: { climate: 'north' } }, isoDay('2027-03-20'));
    expect([result.trend, result.season]).toEqual([
      'growing',
      expect.stringMatching(/not following the usual season|begin too late/),
    ]);
    expect(result.nextWeek.median).toBeGreaterThan(1.2 * 450);
  });

  test('a past date gets priors that were learnt without its season', async () => {
    const at = async (day) =>
      (await loadPrior({ disease: 'rsv', dated: true, asOf: isoDay(day), settings: {} })).shape;
    const [autumn, spring, next, future] = await Promise.all(
      ['2023-10-01', '2024-05-01', '2024-10-01', '2027-01-01'].map(at),
    );
    expect(spring).toBe(autumn);
    expect(new Set([autumn, next, future].map(({ level }) => level.join())).size).toBe(3);
  });
});

test('the peak’s range is the run of weeks that holds nearest to 80% of the paths', () => {
  const peakWeeks = [5, 15, 40, 27, 8, 5].flatMap((paths, week) => new Array(paths).fill(week));
  const paths = pathsOf(
    peakWeeks.map((peak) => Array.from({ length: 6 }, (_, week) => (week === peak ? 900 : 100))),
  );
  expect(finished(seasonOutlook(paths, 0, 1)).peak.day).toEqual({ median: 14, first: 7, last: 21 });
});

test('a sharp peak in the week of New Year is no backlog', () => {
  const peakFrom = (start) => {
    const paths = pathsOf([[100, 150, 600, 200, 260, 120]], 7, start);
    return (finished(seasonOutlook(paths, start + 35, 1)).peak.day.median - start) / 7;
  };
  expect(['2022-12-18', '2023-01-22'].map((day) => peakFrom(isoDay(day)))).toEqual([2, 4]);
});
