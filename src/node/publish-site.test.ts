import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeDataset } from '../data/stored-dataset';
import { datasetOf, seriesOf } from '../testing/datasets';
import { folderWithBuild } from '../testing/fake-build';
import { publishSite } from './publish-site';

const data = (cases, title = 'Ours') => datasetOf([seriesOf(cases)], { title });

test('publishing again replaces the data and the release, and keeps files that are not ours', () => {
  const folder = folderWithBuild();
  const [web, out] = [join(folder, 'web'), join(folder, 'a/site')];
  const read = (file) => readFileSync(join(out, file), 'utf8');
  publishSite(data([1, 2]), web, out);
  const firstWorker = read('sw.js');
  writeFileSync(join(out, 'assets/logo.svg'), 'theirs');
  publishSite(data([1, 2, 3]), web, out);

  const assets = readdirSync(join(out, 'assets'));
  expect(assets).toEqual(['app.js', expect.stringMatching(/^data-/), 'logo.svg']);
  expect([...decodeDataset(JSON.parse(read(`assets/${assets[1]}`))).regions[0].values]).toEqual([1, 2, 3]);
  expect(read('index.html')).toContain(assets[1]);
  expect(read('sw.js')).toContain(assets[1]);
  expect(firstWorker).not.toContain(assets[1]);
});

test('removes the earlier data although the service worker is gone', () => {
  const folder = folderWithBuild();
  const [web, out] = [join(folder, 'web'), join(folder, 'site')];
  publishSite(data([1, 2]), web, out);
  rmSync(join(out, 'sw.js'));
  publishSite(data([1]), web, out);
  expect(readdirSync(join(out, 'assets'))).toEqual(['app.js', expect.stringMatching(/^data-/)]);
});

test('a title stays text in the page', () => {
  const folder = folderWithBuild();
  publishSite(data([1], '"><b>$&'), join(folder, 'web'), join(folder, 'site'));
  expect(readFileSync(join(folder, 'site/index.html'), 'utf8')).toMatch(
    /^<head><meta name="curvecast-site" content="[^"<>]*"><\/head>$/,
  );
});

test('never writes over other files', () => {
  const folder = folderWithBuild({ 'theirs/index.html': 'home page' });
  const publishTo = (out) => () => publishSite(data([1]), join(folder, 'web'), join(folder, out));
  expect(publishTo('theirs')).toThrow('holds other files');
  expect(publishTo('web')).toThrow('holds other files');
  expect(publishTo('theirs/index.html')).toThrow('is a file');
  expect(readFileSync(join(folder, 'theirs/index.html'), 'utf8')).toBe('home page');
});

test('replaces a site of the first release, whose data may reveal people, and keeps what is not ours', () => {
  const folder = folderWithBuild();
  const out = join(folder, 'site');
  cpSync(new URL('./fixtures/site-1', import.meta.url), out, { recursive: true });
  writeFileSync(join(out, 'assets/index-JTImSz1H.js'), 'the earlier release');
  writeFileSync(join(out, 'assets/logo.svg'), 'theirs');
  const [earlierData] = readdirSync(join(out, 'assets'));
  publishSite(data([1, 2]), join(folder, 'web'), out);
  expect(readdirSync(join(out, 'assets'))).toEqual(['app.js', expect.stringMatching(/^data-/), 'logo.svg']);
  expect(readdirSync(join(out, 'assets'))).not.toContain(earlierData);
});
