import { expect, expectAccessible, test } from './support';

const WEEKS = ['2025-01-04', '2025-01-11', '2025-01-18', '2025-01-25'];
const flu = (weeks) =>
  `date,location,value\n${WEEKS.slice(0, weeks)
    .map((week) => `${week},39,50\n`)
    .join('')}`;
const headers = { 'Access-Control-Allow-Origin': '*' };

test('a public source: progress, failure and retry, refresh, and the saved copy', async ({
  page,
  context,
}) => {
  // The publisher's part is played here; nothing leaves the machine.
  let release = () => {};
  let answer = async (route) => {
    await new Promise((resolve) => {
      release = () => resolve(undefined);
    });
    await route.fulfill({ headers, body: '<html>Sign in</html>' });
  };
  let requests = 0;
  await context.route('https://raw.githubusercontent.com/**', (route) => {
    if (!route.request().url().endsWith('admissions.csv')) return route.fulfill({ status: 404, headers });
    requests++;
    return answer(route);
  });
  await page.goto('/#screen=about');
  await page.getByRole('button', { name: /^Data/ }).click();
  expect(requests).toBe(0);
  await page.getByRole('button', { name: /Influenza admissions/ }).click();
  await expect(page.getByRole('progressbar', { name: /Downloading from the publisher/ })).toBeVisible();
  await expect.poll(() => requests).toBe(1);
  release();
  await expect(page.getByRole('alert')).toContainText('it is a web page');

  answer = (route) => route.fulfill({ headers, body: flu(3) });
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByText('Latest data: 18 Jan 2025')).toBeVisible();

  answer = (route) => route.fulfill({ headers, body: flu(4).slice(0, -7) });
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(page.getByRole('alert')).toContainText('incomplete or damaged');
  await expectAccessible(page);

  answer = (route) => route.abort();
  await page.reload();
  await expect(page.getByText('Latest data: 18 Jan 2025')).toBeVisible();
  expect(requests).toBe(3);

  answer = (route) => route.fulfill({ headers, body: flu(4) });
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(page.getByText('Latest data: 25 Jan 2025')).toBeVisible();
});

test('with a mirror, the page opens on its data and asks no publisher', async ({
  page,
  context,
  mirrorURL,
}) => {
  const origins = new Set();
  context.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto(`${mirrorURL}#screen=about`);
  await expect(page).toHaveTitle(/Illinois/);
  await expect(page.getByText('Latest data: 27 Jul 2020')).toBeVisible();

  // The slower source, picked first, must not land over the one picked after it.
  for (const source of [/COVID-19 admissions/, /Simulated country/]) {
    await page.getByRole('button', { name: /^Data/ }).click();
    await page.getByRole('button', { name: source }).click();
  }
  await expect.poll(() => page.workers().some((worker) => worker.url().includes('/source-'))).toBe(false);
  await expect(page).toHaveTitle(/Alderwick/);
  await page.goBack();
  await expect(page.getByText('Latest data: 15 Aug 2026')).toBeVisible();
  expect([...origins]).toEqual([new URL(mirrorURL).origin]);
});
