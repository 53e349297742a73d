import { readFileSync } from 'node:fs';
import { expect, expectAccessible, expectAccessibleEverywhere, test } from './support';
import { downloadBy, finishedAnswer } from './support/app';

const PROJECT = readFileSync('src/state/fixtures/project-1.curvecast.json', 'utf8');
const VIEW =
  '/#source=simulated&region=Elmsreach&from=2024-02-05&asOf=2024-02-25&seed=3&renewal.generationMean=7';
const button = (page, name) => page.getByRole('button', { name }).first();

async function openProject(page, text) {
  await page
    .locator('.share-menu input[type="file"]')
    .setInputFiles({ name: 'ours.curvecast.json', mimeType: 'application/json', buffer: Buffer.from(text) });
}

test('the copied link gives the same numbers, and the embed code shows one chart', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(VIEW);
  const answer = await finishedAnswer(page);
  await button(page, 'Share').press('Enter');
  await button(page, 'Copy link').press('Enter');
  await expect(page.getByText('Copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.getByLabel('Chart to embed').selectOption('re');
  const code = await page.getByLabel('Code for your web page').inputValue();
  await expectAccessible(page);

  const other = await context.newPage();
  await other.setContent(code);
  const frame = other.frameLocator('iframe');
  await expect(frame.getByText('Calculation settled')).toBeVisible();
  await expect(frame.locator('figure')).toHaveAttribute('data-figure', 're');
  await expect.poll(() => frame.locator('html').evaluate((html) => html.scrollHeight - innerHeight)).toBe(0);
  await other.goto(await frame.locator('html').evaluate(() => location.href));
  await expect(other.locator('figure .chart-fan')).toBeAttached();
  await expectAccessibleEverywhere(other);
  await other.goto(link);
  expect(await finishedAnswer(other)).toBe(answer);
});

test('embed code names a pinned scenario only when asked to', async ({ page }) => {
  await page.goto(`${VIEW}&scenario=name%3DSecret%26change%3D2024-02-26_0.7_0`);
  await button(page, 'Share').click();
  const code = page.getByLabel('Code for your web page');
  await expect(code).not.toHaveValue(/Secret/);
  await page.getByLabel('Include what is pinned: “Secret”').check();
  await expect(code).toHaveValue(/Secret/);
});

test('a project file carries imported data to another browser, and the link says that it does not', async ({
  page,
  browser,
  baseURL,
}) => {
  await page.goto('/#screen=about');
  await button(page, 'Share').click();
  await openProject(page, PROJECT.slice(0, 300));
  await expect(page.getByRole('alert')).toContainText('incomplete or damaged');
  await openProject(page, PROJECT);
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Northside');
  const answer = await finishedAnswer(page);
  await expect(page.getByText('The link does not carry your imported data')).toBeVisible();
  await button(page, 'Save a project file').click();
  const { body } = await downloadBy(button(page, 'Save the file'));
  const link = page.url();
  await openProject(page, body);
  await expect(page.getByText('Opened ours')).toBeVisible();
  expect(page.url(), 'the same import is used again').toBe(link);

  const other = await browser.newPage({ baseURL, serviceWorkers: 'block' });
  await other.goto(link);
  await expect(other.getByRole('alert')).toContainText('another browser');
  await button(other, 'Share').click();
  await openProject(other, body);
  expect(await finishedAnswer(other)).toBe(answer);
  await other.close();
});

test('charts, draws and forecasts export, with the user’s text as text', async ({ page }) => {
  const name = '=N<b>&orth';
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('/#screen=about');
  await button(page, 'Share').click();
  await openProject(
    page,
    PROJECT.replace('"Northside"', JSON.stringify(name)).replace('&region=Northside', ''),
  );
  await finishedAnswer(page);
  await button(page, 'Export').click();

  const svg = String((await downloadBy(button(page, /^SVG/))).body);
  const text = await page.evaluate(
    (markup) =>
      new DOMParser().parseFromString(markup, 'image/svg+xml').querySelector('parsererror, svg').textContent,
    svg,
  );
  for (const part of [name, 'Source: Invented for a test', 'Time between infections: 3 days', 'seed 7'])
    expect(text).toContain(part);
  expect(svg).not.toMatch(/var\(|class=|<b>/);
  expect(svg, 'the light theme’s blue').toContain('rgb(21, 101, 176)');

  const png = await downloadBy(button(page, /^PNG/));
  expect([png.name, png.body.toString('latin1', 1, 4), png.body.readUInt32BE(16)]).toEqual([
    'n-b-orth-cases.png',
    'PNG',
    1920,
  ]);
  expect(String((await downloadBy(button(page, /^CSV/))).body)).toMatch(
    /Assumptions\n2024-01-15,9,.*Invented for a test.*seed 7/,
  );
  expect(String((await downloadBy(button(page, /Posterior draws/))).body)).toMatch(
    /^\.chain,\.iteration,\.draw,.*re\[1\].*\n1,1,1,/,
  );
  const hub = await downloadBy(button(page, /^Forecast for/));
  expect(hub.name).toBe('2024-02-17-curvecast-renewal.csv');
  expect(String(hub.body).trim().split('\n')).toHaveLength(1 + 4 * 23);
  expect(String(hub.body)).toContain(`,'${name},quantile,0.5,`);
  await expectAccessibleEverywhere(page);

  await page.keyboard.press('Escape');
  const figure = page.locator('[data-figure="re"]');
  await button(figure, 'Download').click();
  expect((await downloadBy(button(figure, /^SVG/))).name).toBe('n-b-orth-re.svg');
});

test('the briefing prints on one page, also when it is crowded', async ({ page }) => {
  const pages = async (format) =>
    (await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g).length;
  await page.goto(VIEW);
  await button(page, 'Export').click();
  await page.getByRole('link', { name: /One-page briefing/ }).click();
  await expect(button(page, 'Print or save as PDF')).toBeEnabled();
  await expect(page.getByText('Time between infections: 7 days').first()).toBeVisible();
  expect([await pages('A4'), await pages('Letter')]).toEqual([1, 1]);
  await expectAccessibleEverywhere(page);

  const scenarios = [6, 9].map(
    (days) => `&scenario=${encodeURIComponent(`name=${days} days&renewal.generationMean=${days}`)}`,
  );
  await page.goto(`${VIEW}&screen=briefing&region=Cindervale${scenarios.join('')}`);
  await expect(page.getByRole('table')).toHaveCount(2);
  await finishedAnswer(page);
  expect([await pages('A4'), await pages('Letter')]).toEqual([1, 1]);
});

test('"How this works" explains every model and leads to it', async ({ page }) => {
  await page.goto('/#screen=about');
  await expect(page.getByRole('heading', { name: 'Do not use it when' })).toHaveCount(7);
  await expectAccessibleEverywhere(page);
  expect(await (await page.request.get('/licenses.txt')).text()).toMatch(
    /react-dom \d[\s\S]*Open Font License|Open Font License[\s\S]*react-dom \d/,
  );
  await button(page, /^Try/).click();
  await expect(page).toHaveURL(/model=auto/);
});
