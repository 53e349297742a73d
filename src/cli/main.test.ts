import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { bundleForNode } from '../../scripts/bundle-node.js';
import { formatIsoDay, isoDay, today } from '../data/days';

const folder = mkdtempSync(join(tmpdir(), 'curvecast-cli-'));
beforeAll(async () => {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await bundleForNode('src/cli/main.ts', folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

const curvecast = (...words) =>
  spawnSync(process.execPath, [join(folder, 'main.js'), ...words], { encoding: 'utf8' });
const FIT = ['fit', '--source', 'simulated', '--model', 'state-space'];

it('prints a fit in format 1, the same at any number of workers', () => {
  const words = [...FIT, '--region', 'alderwick', '--as-of', '2024-02-25', '--horizon', '5', '--seed', '7'];
  const [one, three] = ['1', '3'].map((workers) =>
    JSON.parse(curvecast(...words, '--workers', workers).stdout),
  );
  expect(three.regions).toEqual(one.regions);
  expect(one).toMatchObject({
    format: 1,
    model: 'state-space',
    seed: 7,
    seconds: expect.any(Number),
    refused: [],
  });

  const [{ region, notices, reliable, parameters, series }] = one.regions;
  expect([region, reliable, Array.isArray(notices)]).toEqual(['Alderwick', true, true]);
  for (const name of [
    'infectiousPeriod',
    'undocumentedRatio0',
    'mu0',
    'mu1',
    'sigmaBeta',
    'rho',
    'eta',
    'sigmaGamma',
  ]) {
    expect(Object.keys(parameters[name])).toEqual(['mean', 'sd', 'q025', 'median', 'q975', 'rhat', 'ess']);
  }
  expect(Object.keys(series.re)).toEqual(['dates', 'mean', 'q025', 'median', 'q975', 'ess']);
  for (const name of ['re', 'cases', 'undocumented', 'documented']) {
    const { dates, ...columns } = series[name];
    expect(dates.at(-1)).toBe('2024-03-01');
    for (const values of Object.values(columns))
      expect(values.filter(Number.isFinite)).toHaveLength(dates.length);
  }
});

it('says when the reports are too old to describe today', () => {
  const file = join(folder, 'old.csv');
  const stderrOf = (end, ...words) => {
    const rows = [4, 3, 2, 1, 0].map((back) => `${formatIsoDay(end - 7 * back)},${50 + back}`);
    writeFileSync(file, ['date,cases', ...rows].join('\n'));
    return curvecast(...words, '--file', file).stderr;
  };
  const end = isoDay('2024-03-02');
  expect(stderrOf(end, 'fit')).toContain('The reports end on 2 Mar 2024');
  expect(stderrOf(end, 'publish', '--dry-run')).toContain('The reports end on 2 Mar 2024');
  expect(stderrOf(end, 'fit', '--as-of', '2024-03-02')).not.toContain('not today');
  expect(stderrOf(today() - 14, 'fit')).not.toContain('not today');
});

it('lists the regions that it left out', () => {
  const { stdout, stderr } = curvecast(
    'fit',
    '--source',
    'examples',
    '--model',
    'state-space',
    '--as-of',
    '14',
  );
  const { regions, refused } = JSON.parse(stdout);
  expect(regions[0].series.re.dates[0]).toEqual(expect.any(Number));
  expect(refused).toContainEqual({ region: 'Hong Kong 2003', reason: expect.stringMatching(/100th case/) });
  expect(stderr).toContain('Hong Kong 2003: left out.');
});

it.each([
  [['fly'], /no command "fly"/],
  [['fit', '--source', 'simulated', '--model', 'magic'], /magic/],
  [['fit', '--model', 'state-space'], /--source ID or --file FILE/],
  [[...FIT, '--colour'], /no option --colour/],
  [[...FIT, '--seed'], /--seed needs a value/],
  [[...FIT, '--region', 'New', 'York'], /Unexpected argument "York"/],
  [['fit', 'cases.csv'], /Put --file before/],
  [[...FIT, '--region', 'Alder'], /no region "Alder".*"Alderwick"/],
  [[...FIT, '--as-of', '2024-13-01'], /--as-of must be a date/],
  [[...FIT, '--horizon', '61'], /--horizon must be a whole number from 0 to 60/],
  [[...FIT, '--set', 'rho=2'], /rho must be from/],
  [[...FIT, '--region', 'Alderwick', '--as-of', '2024-01-09'], /Alderwick: This model/],
])('exits with 2 and one message for %j', (words, message) => {
  const { status, stdout, stderr } = curvecast(...words);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(message)]);
});

it("backtests a file, with its own --weeks beside the file's flags", () => {
  const file = join(folder, 'weekly.csv');
  const rows = Array.from(
    { length: 50 },
    (_, k) => `2023-W${String(k + 1).padStart(2, '0')},${200 + ((k * 37) % 50)}`,
  );
  writeFileSync(file, ['week,cases', ...rows].join('\n'));
  const { stdout } = curvecast('backtest', '--file', file, '--weeks', '3', '--week-system', 'mmwr');
  expect(stdout).toMatch(/^ensemble,1,3,/m);
});

it("prints help, and each model's settings", () => {
  expect(curvecast('fit', '--help').stdout).toContain('--as-of DATE');
  expect(curvecast('models', 'state-space').stdout).toContain('infectiousPeriod.shape');
});

it('fits Automatic by default, with what-ifs', () => {
  const words = ['fit', '--source', 'simulated', '--region', 'alderwick', '--as-of', '2024-02-25'];
  const [forecast, none, cut] = [[], ['--change', '2024-02-26_1_0'], ['--change', '2024-02-26_0.5_7']].map(
    (change) => JSON.parse(curvecast(...words, ...change).stdout),
  );
  const last = ({ regions }) => regions[0].series.cases.median.at(-1);
  expect(forecast.model).toBe('auto');
  expect(none.regions).toEqual(forecast.regions);
  expect(last(cut)).toBeLessThan(last(forecast) / 2);
  expect(curvecast(...words, '--change', 'soon').stderr).toMatch(/--change/);
  expect(curvecast(...words, '--change', '2023-02-26_0.5_7').stderr).toMatch(/starts in the past/);
  expect(curvecast(...words, '--change', '2025-02-26_0.5_7').stderr).toMatch(/changes nothing/);
});

it('prints the nowcast of each open period at 23 levels', () => {
  const file = 'src/engine/fixtures/answers/reporting-triangle.csv';
  const [header, ...rows] = curvecast('nowcast', '--file', file).stdout.trim().split(/\r?\n/);
  expect(header).toBe('as_of,region,date,quantile,value');
  const values = rows.slice(-23).map((row) => Number(row.split(',').at(-1)));
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  // The counts grow by 4% a day, to 211.
  expect(values[1]).toBeLessThan(211);
  expect(values[21]).toBeGreaterThan(211);
});

it('writes no site from places that are single people', () => {
  const [file, out] = ['homes.csv', 'site'].map((name) => join(folder, name));
  const rows = Array.from({ length: 30 }, (_, k) => `2024-01-${String(k + 1).padStart(2, '0')},Home ${k},1`);
  writeFileSync(file, ['date,region,cases', ...rows].join('\n'));
  const { status, stderr } = curvecast('publish', '--file', file, '--region-column', 'region', '--out', out);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toMatch(/Nothing was written.*--allow-individuals/);
});
