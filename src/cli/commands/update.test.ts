import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { formatIsoDay, isoDay } from '../../data/days';
import { totalOf } from '../../data/sum-series';
import { decodeProject } from '../../state/project';
import { folderWithBuild } from '../../testing/fake-build';
import { dailyTable } from '../../testing/import-files';
import { DISTRICTS, department, squaresMap } from '../../testing/weekly-exports';
import { parseArguments } from '../arguments';
import { command as publish } from './publish';
import { command as update } from './update';

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'curvecast-update-'));
});
afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.restoreAllMocks();
});

const project = () => join(folder, 'ours.curvecast.json');
const saved = () => readFileSync(project(), 'utf8');

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function run(command, ...words) {
  const said = vi.spyOn(console, 'error').mockClear().mockReturnValue();
  await command.run(parseArguments('it', command, words));
  return said.mock.calls.join('\n');
}

const add = (text, ...words) =>
  run(update, '--project', project(), '--file', file('export.csv', text), ...words);
const { exportOf } = department(1);

it('makes a project, adds a map and later exports, and keeps the view', async () => {
  await add(exportOf(0));
  writeFileSync(project(), saved().replace('"view":"v=1', '"view":"v=1&region=Ostmoor'));
  await run(
    update,
    '--project',
    project(),
    '--second-file',
    file('m.json', squaresMap(DISTRICTS.map((name) => ({ name })))),
  );
  expect(await add(exportOf(1))).toMatch(
    /7 new days, to 23 Feb 2025.*earlier values changed, most of all Nordheim on 16 Feb/s,
  );
  const { view, dataset } = decodeProject(saved());
  expect([
    view.regions,
    dataset.outlines.length,
    new Set(dataset.regions[0].revisions.published).size,
  ]).toEqual([['Ostmoor'], 4, 2]);
  const site = await run(publish, '--project', project(), '--dry-run');
  expect(site).toContain('Your map: 4 outlines');
  expect(site).not.toContain('names of the columns');
});

it('names the choices of a project’s view that a site lacks, unless they are given again', async () => {
  await add(exportOf(0));
  const view = 'disease=mumps&reportDelay=5&auto.generationMean=20';
  writeFileSync(project(), saved().replace('"view":"v=1', `"view":"v=1&${view}`));
  const said = (...words) => run(publish, '--project', project(), '--dry-run', ...words);
  expect(await said()).toContain('has --disease mumps, --report-delay 5 and --set generationMean=20.');
  expect(await said('--disease', 'mumps', '--report-delay', '4')).toContain('has --set generationMean=20.');
});

it('does not put the name of one column on the counts of another', async () => {
  const text = dailyTable(
    'date,new cases,admissions',
    20,
    (date, i) => `${date},${90 + (i % 7)},${9 + (i % 3)}`,
  );
  await expect(add(text, '--measure', 'admissions')).rejects.toThrow(
    /Choose that column with --count-column/,
  );
  expect(await add(text, '--count-column', 'admissions', '--counts', 'new')).toContain('Daily admissions');
});

it('leaves the project whole when an update fails', async () => {
  await add(exportOf(1));
  const before = saved();
  await expect(add(exportOf(0))).rejects.toThrow(/older export/);
  await expect(add(exportOf(2).replace('cases', 'count'))).rejects.toThrow(/no column "cases".*--afresh/);
  await expect(add(exportOf(2).replace(/\d$/gm, '').replace(/,$/gm, ',0'))).rejects.toThrow(
    /--accept-changes/,
  );
  expect([saved(), readdirSync(folder).length]).toEqual([before, 2]);
  await add(exportOf(2).replace('cases', 'count'), '--afresh');
  expect(saved()).not.toBe(before);
});

it('shares another disease only at the user’s word, which the project remembers', async () => {
  const table = (days) =>
    dailyTable('date,disease,new_cases', days, (date, i) =>
      ['flu', 'RSV', 'HIV'].map((name) => `${date},${name},${20 + (i % 3)}`),
    );
  await add(table(5), '--where', 'disease=flu', '--include', 'cases (RSV)');
  expect(await add(table(9))).toContain('Left out without --include: "cases (HIV)"');
  expect(saved()).not.toContain('HIV');
  expect(decodeProject(saved()).dataset.regions[0].others[0].values).toHaveLength(9);
  for (const input of [
    ['--project', project()],
    ['--file', join(folder, 'export.csv'), '--where', 'disease=flu'],
  ])
    expect(await run(publish, ...input, '--dry-run')).not.toContain('The measure');
});

describe('a list of cases', () => {
  /** Ashby has three cases a day, and each of the `others` one, on the day of its place in that list. */
  const list = (days, others) =>
    dailyTable('onset date,report date,district', days, (date, i) =>
      ['Ashby', 'Ashby', 'Ashby', ...others.slice(i, i + 1)].map((place) => `${date},${date},${place}`),
    );
  const totals = () =>
    Object.fromEntries(
      decodeProject(saved()).dataset.regions.map(({ region, values }) => [region, totalOf(values)]),
    );
  const BY_ONSET = ['--date-column', 'onset date'];

  it('keeps out next week what was kept out this week, until it is asked for', async () => {
    await add(list(8, []), ...BY_ONSET, '--leave-out', 'versions');
    expect(await add(list(9, []), '--include', 'all')).toContain('Left out without --include: "versions"');
    expect(decodeProject(saved()).dataset.regions[0].revisions).toBeUndefined();
    await add(list(10, []), '--include', 'versions');
    expect(decodeProject(saved())).toMatchObject({
      withholding: undefined,
      dataset: { regions: [{ revisions: {} }] },
    });
  });

  it('merges its small places anew each week, and counts no case twice', async () => {
    const small = ['Brigg', 'Corby', 'Brigg', 'Corby', 'Brigg', 'Corby', 'Elham', 'Elham'];
    await add(list(8, small), ...BY_ONSET, '--small-places', 'merge');
    expect(totals()).toEqual({ Ashby: 24, 'Other places': 8 });
    await add(list(10, [...small, 'Brigg', 'Brigg']));
    expect(totals()).toEqual({ Ashby: 30, Brigg: 5, 'Other places': 5 });
  });

  it('warns where the dates of report do not say what the last export had', async () => {
    const typedIn = (days) =>
      dailyTable('onset date,report date,district', days, (date) => Array(10).fill(`${date},${date},Ashby`));
    const shifted = (text) =>
      text.replace(/^(.{10}),.{10}/gm, (row, onset) =>
        /^\d/.test(row) ? `${onset},${formatIsoDay(isoDay(onset) + 5)}` : row,
      );
    await add(typedIn(30), ...BY_ONSET);
    expect(await add(typedIn(37))).not.toContain('would have had');
    expect(await add(shifted(typedIn(44)))).toMatch(/had 140 cases .* would have had 90\./);
  });

  it('calls a hidden place new only once it is shown', async () => {
    const few = ['Brigg', 'Brigg'];
    await add(list(8, few), ...BY_ONSET, '--small-places', 'hide');
    expect(await add(list(9, few))).not.toContain('New regions');
    expect(await add(list(10, [...few, ...few, ...few]))).toContain('New regions: "Brigg"');
  });

  it('counts no merged case twice where each export has only the latest reports', async () => {
    const small = ['Brigg', 'Corby', 'Brigg', 'Corby', 'Brigg', 'Corby', 'Elham', 'Elham'];
    const from = (day, days) =>
      list(days, small)
        .split('\n')
        .filter((row, i) => i === 0 || row >= `2021-03-${day}`)
        .join('\n');
    await add(from(13, 8), ...BY_ONSET, '--small-places', 'merge');
    await add(from(15, 10));
    expect(totals()).toEqual({ Ashby: 30, 'Other places': 8 });
  });

  it('drops no case for good that only a short export has', async () => {
    await add(list(8, []), ...BY_ONSET, '--small-places', 'hide');
    const latest = list(12, new Array(12).fill('Brigg'))
      .split('\n')
      .filter((row, i) => i === 0 || row >= '2021-03-21');
    await expect(add(latest.join('\n'))).rejects.toThrow(/cases of "Brigg" would be dropped/);
    expect(totals()).toEqual({ Ashby: 24 });
  });

  it('keeps its merged places through an export of only one large place', async () => {
    const others = ['Brigg', 'Corby', 'Brigg', 'Corby', 'Elham', ...new Array(5).fill('Frome')];
    await add(list(10, others), ...BY_ONSET, '--small-places', 'merge');
    await add(list(11, []));
    expect(totals()).toEqual({ Ashby: 33, Frome: 5, 'Other places': 5 });
  });

  it('loses a mistyped place once the list is corrected', async () => {
    const brigg = new Array(6).fill('Brigg');
    await add(list(8, [...brigg, 'Brgig']), ...BY_ONSET);
    expect(await add(list(9, [...brigg, 'Brigg']))).toMatch(/Removed.*"Brgig"/);
    expect(totals()).toEqual({ Ashby: 27, Brigg: 7 });
  });
});

it('warns where a site shows what the last one in its folder kept back', async () => {
  const build = folderWithBuild();
  vi.stubEnv('CURVECAST_WEB', join(build, 'web'));
  onTestFinished(() => vi.unstubAllEnvs());
  const rows = (date, i) => [
    `${date},Ash,${20 + (i % 5)},1`,
    `${date},Elm,${9 + (i % 3)},0`,
    `${date},Tiny,${Number(i === 4)},0`,
  ];
  const path = file('export.csv', dailyTable('date,town,cases,deaths', 20, rows));
  const site = (...words) => run(publish, '--file', path, '--out', join(build, 'site'), ...words);
  const kept = ['--leave-out', 'deaths', '--small-places', 'hide'];
  expect((await site(...kept)) + (await site(...kept))).not.toContain('did not show');
  for (const words of [['--dry-run'], []])
    expect(await site(...words)).toContain('did not show "deaths" or "Tiny"');
});

it('keeps raw counts beside suppressed ones in a project, but not in a site', async () => {
  const rowOn = (date, i) => `${date},${(5 * i) % 17},${(5 * i) % 17 < 5 ? '<5' : (5 * i) % 17}`;
  expect(await add(dailyTable('date,cases,public', 20, rowOn))).toContain('Warning: "cases" has the small');
  const site = (...words) => run(publish, '--project', project(), '--dry-run', ...words);
  await expect(site()).rejects.toThrow('with --measure "public" --leave-out "cases",');
  expect(await site('--measure', 'public', '--leave-out', 'cases')).not.toMatch(/"cases"/);
});
