import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publishSite } from '../src/node/publish-site';
import { startServer } from '../src/node/server';
import { datasetOf, seriesOf } from '../src/testing/datasets';
import { expect, test, webFolder } from './support';
import { finishedAnswer } from './support/app';

test.use({ serviceWorkers: 'allow' });

function outbreak(region, growth) {
  const cases = Array.from({ length: 28 }, (_, day) =>
    Math.round(200 * growth ** day * (1 + 0.1 * Math.sin(5 * day))),
  );
  return datasetOf([seriesOf(cases, { region })], { title: 'Ward <counts>' });
}

test('a published site works under a sub-path and offline, and picks up a new release', async ({
  page,
}, testInfo) => {
  const root = testInfo.outputPath('host');
  const folder = join(root, 'public health/flu');
  const heading = page.getByRole('heading', { level: 1 });
  const releases = () => page.evaluate(() => caches.keys());
  publishSite(outbreak('Eastside', 1.05), webFolder, folder);
  let server = await startServer({ web: root });
  const port = Number(new URL(server.url).port);
  try {
    await page.goto(`${server.url}public health/flu/`);
    const answer = await finishedAnswer(page);
    await expect(heading).toContainText('Eastside were growing');
    await expect(page.getByRole('button', { name: 'Ward <counts>' })).toBeVisible();
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    await server.close();
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await page.reload();
    expect(await finishedAnswer(page)).toBe(answer);
    await page.getByRole('link', { name: 'How this works' }).click();
    await expect(heading).toHaveText('How this works');
    await page.goBack();

    publishSite(outbreak('Westside', 0.95), webFolder, folder);
    server = await startServer({ web: root, port });
    await page.reload();
    await expect(heading).toContainText('Westside were declining');
    await expect.poll(releases).toHaveLength(2);
    await expect
      .poll(() =>
        page.evaluate(() =>
          navigator.serviceWorker.ready.then(
            ({ installing, waiting, active }) => !installing && !waiting && active.state,
          ),
        ),
      )
      .toBe('activated');
    await server.close();
    await page.reload();
    await expect(heading).toContainText('Westside were declining');
  } finally {
    await server.close();
  }
});

test('this release opens the data and the tag of a site that the first release published', async ({
  page,
}, testInfo) => {
  const [earlier, folder] = ['src/node/fixtures/site-1', testInfo.outputPath('site')];
  const pageIn = (site) => readFileSync(join(site, 'index.html'), 'utf8');
  const [tag] = /<meta name="curvecast-site"[^>]*>/.exec(pageIn(earlier));
  cpSync(earlier, folder, { recursive: true });
  cpSync(webFolder, folder, { recursive: true });
  writeFileSync(join(folder, 'index.html'), pageIn(webFolder).replace('</head>', `${tag}</head>`));
  const server = await startServer({ web: folder });
  try {
    await page.goto(`${server.url}#source=published&region=Westside`);
    // The file's last seven days add up to this.
    expect(await finishedAnswer(page)).toMatch(/Westside were declining.*Week to 28 Mar535/);
  } finally {
    await server.close();
  }
});
