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

/** A browser may leave a new worker waiting, as Chromium does if a page fetches during the handover. This one always waits. */
function publishWithoutHandover(dataset, folder) {
  publishSite(dataset, webFolder, folder);
  const worker = join(folder, 'sw.js');
  const source = readFileSync(worker, 'utf8');
  expect(source).toContain('await self.skipWaiting();');
  writeFileSync(worker, source.replace('await self.skipWaiting();', ''));
}

/** Has the browser look for a new release, and resolves when its worker has reached that state. */
function updateTo(page, state) {
  return page.evaluate(async (wanted) => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (worker.state !== wanted) await new Promise((resolve) => setTimeout(resolve, 50));
  }, state);
}

test('a published site works under a sub-path and offline, and picks up a new release', async ({
  page,
}, testInfo) => {
  const root = testInfo.outputPath('host');
  const folder = join(root, 'public health/flu');
  const heading = page.getByRole('heading', { level: 1 });
  publishSite(outbreak('Eastside', 1.05), webFolder, folder);
  let server = await startServer({ web: root });
  const [site, port] = [`${server.url}public health/flu/`, Number(new URL(server.url).port)];
  try {
    await page.goto(site);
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

    publishWithoutHandover(outbreak('Westside', 0.95), folder);
    server = await startServer({ web: root, port });
    await page.reload();
    await expect(heading).toContainText('Westside were declining');
    await updateTo(page, 'installed');
    await server.close();
    await page.reload();
    await expect(heading).toContainText('Westside were declining');

    // The first release comes back, and takes over under a page that fetches nothing.
    await page.goto(`${site}licenses.txt`);
    publishSite(outbreak('Eastside', 1.05), webFolder, folder);
    server = await startServer({ web: root, port });
    await updateTo(page, 'activated');
    await server.close();
    await page.goto(site);
    expect(await finishedAnswer(page)).toBe(answer);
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
