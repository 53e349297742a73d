import { describe, expect, it } from 'vitest';
import { formatIsoDay } from '../../data/days';
import { createLocalFitter, fitNow } from '../../engine/fit-now';
import { drawPoisson } from '../../stats/counts';
import { Rng } from '../../stats/rng';
import { mean, sum } from '../../stats/summary';
import { datasetOf, fitted, seriesOf } from '../../testing/datasets';
import { settings as schema } from './info';

const days = (length, count) => Array.from({ length }, (_, day) => count(day));

/** New cases whose total starts at 1,000 and has log velocity a + bt. */
function gompertz(a, b, length = 35) {
  const total = (t) => 1000 * Math.exp((Math.exp(a + b * t) - Math.exp(a + b)) / b);
  return days(length, (day) => Math.round(total(day + 1)) - (day > 0 ? Math.round(total(day)) : 0));
}

function withDeaths(cases, rate, rest = {}, seed = 1) {
  const rng = new Rng(seed);
  const deaths = Float64Array.from(cases, (_, day) =>
    drawPoisson(rng, rate * (day > 7 ? cases[day - 7] : 0)),
  );
  return seriesOf(cases, { deaths, population: 1e8, ...rest });
}

function requestFor(regions, settings = {}, rest = {}) {
  const common = { model: 'velocity', horizon: 14, seed: 1, settings: { trees: 50, ...settings } };
  return { dataset: datasetOf(regions), region: regions[0].region, ...common, ...rest };
}

const fitOne = async (series, settings, rest) => fitted(await fitNow(requestFor([series], settings, rest)));
const ahead = (result, name, part = 'median') => result.series[name][part].slice(-14);

describe('cases', () => {
  it.each(['recent', 'total'])(
    'continues a curve of its own form, matched to the %s cases',
    async (level) => {
      const truth = gompertz(-1.5, -0.05, 49);
      const result = await fitOne(seriesOf(truth.slice(0, 35)), { level });
      expect(result.status).toBe('reliable');
      expect(result.parameters.intercept.mean).toBeCloseTo(-1.5, 1);
      expect(result.parameters.slope.mean).toBeCloseTo(-0.05, 2);
      expect(Math.abs(sum(ahead(result, 'cases')) / sum(truth.slice(35)) - 1)).toBeLessThan(0.03);
      expect(Object.keys(result.series).sort()).toEqual(['active', 'cases', 'cumulative']);
      expect(result.notices.join(' ')).toMatch(/population is not known.*no recent reports of deaths/);
    },
  );

  it('keeps cases active for the illness duration, and is unsure of it', async () => {
    const result = await fitOne(seriesOf(days(200, () => 500)), { illnessDays: 10 });
    const { median, q025, q975 } = result.series.active;
    expect(Math.abs(median[0] / 5000 - 1)).toBeLessThan(0.01);
    expect(Math.abs((q975[0] - q025[0]) / (2 * 1.96 * 500) - 1)).toBeLessThan(0.08);
    expect(result.to - result.from + 1).toBe(28);
  });

  it('does not take the opening total of a late file for new cases', async () => {
    const cases = days(30, (day) => (day === 0 ? 1e6 : 500));
    const result = await fitOne(seriesOf(cases, { fromCumulative: true }));
    expect(Math.abs(result.series.active.median[0] / 7000 - 1)).toBeLessThan(0.02);
    expect(Math.abs(result.nextWeek.median / 3500 - 1)).toBeLessThan(0.02);
  });

  it('cuts off unlimited growth before a quarter of the population, and says so', async () => {
    const result = await fitOne(
      seriesOf(gompertz(-2.5, 0.04, 25), { population: 200_000 }),
      {},
      { horizon: 60 },
    );
    const { median } = result.series.cumulative;
    expect(median.at(-1) - median[result.to - result.series.cumulative.start]).toBeLessThanOrEqual(50_000);
    expect(result.cutOff.reason).toMatch(/a quarter of all residents/);
    expect(result.notices.join(' ')).toMatch(/100% of the simulations.*size of the population/);
  });

  it('stays unsure of the slope when the spline is a straight line', async () => {
    const total = (day) => Math.round(200 * Math.exp(0.15 * day + 0.02 * (-1) ** day));
    const result = await fitOne(seriesOf(days(17, (day) => total(day) - (day > 0 ? total(day - 1) : 0))));
    expect(result.status).toBe('reliable');
    expect(result.parameters.slope.sd).toBeGreaterThan(0.005);
  });
});

describe('intervention dates', () => {
  let total = 0;
  const bent = days(40, (day) => {
    const added =
      day === 0 ? 1000 : Math.round(total * Math.expm1(0.2 * Math.exp(-0.1 * Math.max(0, day - 19.5))));
    total += added;
    return added;
  });
  const bend = seriesOf([]).start + 19;
  const series = seriesOf(bent, { interventions: [{ day: bend, label: 'Lockdown' }] });

  it('fits the line after the date in the data, or after the one that the user sets', async () => {
    const own = await fitOne(series);
    const edited = await fitOne(seriesOf(bent), {
      interventions: `Testland=${formatIsoDay(bend)}; Atlantis=none`,
    });
    expect(own.parameters.slope.mean).toBeCloseTo(-0.1, 2);
    expect(edited.parameters).toEqual(own.parameters);
    expect(edited.notices.join(' ')).toMatch(/outside this fit: Atlantis/);
  });

  it('drops a date on request, and one that is too recent', async () => {
    const none = await fitOne(series, { interventions: 'none' });
    const recent = await fitOne(series, { interventions: formatIsoDay(bend + 18) });
    expect(none.details.intervention).toBeUndefined();
    expect(recent.parameters).toEqual(none.parameters);
    expect(recent.notices.join(' ')).toMatch(/is left out/);
  });
});

describe('deaths', () => {
  const peers = days(12, (i) =>
    withDeaths(gompertz(-1.9 + 0.05 * i, -0.05, 49), i === 0 ? 0.04 : 0.02, { region: `R${i}` }, i),
  );
  const asOf = peers[0].start + 34;

  it('covers later deaths, also where they run at twice the rate of the other regions', async () => {
    const fitter = createLocalFitter();
    const request = requestFor(peers, {}, { asOf });
    const covered = [];
    for (const {
      region,
      others: [{ values: deaths }],
    } of peers) {
      const result = fitted(await fitter({ ...request, region }));
      const [low, high] = [ahead(result, 'deaths', 'q025'), ahead(result, 'deaths', 'q975')];
      covered.push(mean(deaths.slice(35).map((count, k) => Number(count >= low[k] && count <= high[k]))));
    }
    expect(mean(covered)).toBeGreaterThan(0.9);
    expect(covered[0]).toBeGreaterThan(0.85);
  });

  it('widens the interval with the out-of-bag error', async () => {
    const rng = new Rng(1);
    const width = async (count) => {
      const result = await fitOne(
        seriesOf(
          days(40, () => 5000),
          { deaths: Float64Array.from(days(40, count)) },
        ),
      );
      return mean(ahead(result, 'deaths', 'q975')) - mean(ahead(result, 'deaths', 'q025'));
    };
    // Poisson noise alone gives a width of 39.
    expect(await width(() => 100)).toBeLessThan(45);
    expect(await width(() => 30 + rng.integer(141))).toBeGreaterThan(120);
  });

  it('caps them at 15% of cases for 30 days and 7% after, and says so', async () => {
    const result = await fitOne(
      seriesOf(
        days(25, () => 1000),
        { deaths: new Float64Array(25).fill(400) },
      ),
    );
    const perCase = (day) =>
      result.series.deaths.mean[day] / mean(result.series.cases.mean.slice(day - 14, day));
    expect(perCase(29)).toBeCloseTo(0.15, 2);
    expect(perCase(30)).toBeCloseTo(0.07, 2);
    expect(result.notices.join(' ')).toMatch(/above the cap of 15%/);
  });

  it('uses covariates where regions have them', async () => {
    const regions = days(12, (i) => {
      const covariates = i === 11 ? undefined : { old: i % 2, same: 1, ...(i < 3 && { rare: i }) };
      return withDeaths(gompertz(-1.5, -0.05), i % 2 ? 0.05 : 0.01, { region: `R${i}`, covariates }, i);
    });
    const { importance } = fitted(await fitNow(requestFor(regions))).details.forest;
    expect(importance).toHaveLength(15);
    expect(importance[0].name).toBe('old');
  });

  it('gives the same result from a kept forest as from a new one', async () => {
    const deaths = async (seed) => (await fitOne(peers[1], {}, { seed })).series.deaths;
    const [fresh, kept, other] = [await deaths(7), await deaths(7), await deaths(8)];
    expect(kept).toEqual(fresh);
    expect(other).not.toEqual(fresh);
  });
});

describe('awkward input', () => {
  const expectFinite = ({ series, parameters }) => {
    for (const { q025, q975 } of Object.values(series))
      expect([...q025, ...q975].every((value) => value >= 0 && value < 1e12)).toBe(true);
    for (const { mean, sd } of Object.values(parameters)) expect(Number.isFinite(mean + sd)).toBe(true);
  };

  it.each([
    ['short', [200, 30, 40], /needs 7 days/],
    ['all zero', days(50, () => 0), /total reaches 100/],
    ['a single spike', days(90, (day) => (day === 10 ? 5000 : 0)), /total reaches 100/],
    ['long silent', days(150, (day) => (day < 30 ? 50 : NaN)), /no usable report for 120 days/],
  ])('refuses a series that is %s, alone or among others', async (_, cases, reason) => {
    expect((await fitNow(requestFor([seriesOf(cases)]))).reason).toMatch(reason);
    const peer = seriesOf(
      days(cases.length, () => 90),
      { region: 'Peer' },
    );
    if (cases.length > 5) expect((await fitNow(requestFor([seriesOf(cases), peer]))).reason).toMatch(reason);
  });

  it.each([
    ['several waves', days(400, (day) => Math.round(600 + 500 * Math.sin(day / 20))), {}],
    ['gaps', days(50, (day) => (day % 5 === 2 ? NaN : 40 + day)), { fromCumulative: true }],
    ['weekly reports', days(118, (day) => (day % 7 === 0 ? 7000 : 0)), { fromCumulative: true }],
    ['a total revised to zero', days(30, (day) => (day === 10 ? -2000 : 200)), { fromCumulative: true }],
    ['seven days', [100, 20, 50, 30, 80, 40, 60], {}],
    ['a tiny population', days(30, () => 50), { population: 10 }],
    ['more deaths than cases', days(30, () => 20), { deaths: new Float64Array(30).fill(500) }],
    ['no deaths yet', days(30, () => 20), { deaths: new Float64Array(30) }],
    ['one report of deaths', days(30, () => 200), { deaths: new Float64Array(30).fill(NaN).fill(3, 0, 1) }],
  ])('gives a finite result with %s', async (_, cases, rest) => {
    expectFinite(
      await fitOne(
        seriesOf(cases, { deaths: Float64Array.from(cases, (count) => Math.round(count / 50)), ...rest }),
        {},
        { horizon: 60, brief: true },
      ),
    );
  });

  it.each(['min', 'max'])('gives a finite result with every setting at its %s', async (end) => {
    const extremes = Object.entries(schema).flatMap(([name, setting]) => [
      ...(end in setting ? [[name, setting[end]]] : []),
      ...(setting.kind === 'prior' ? [[`${name}.spread`, setting.spreadRange[Number(end === 'max')]]] : []),
    ]);
    expectFinite(await fitOne(withDeaths(gompertz(-1.2, -0.05), 0.02), Object.fromEntries(extremes)));
  });
});
