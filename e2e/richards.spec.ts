import { expect, expectAccessibleEverywhere, test } from './support';

const figure = (page, name) => page.locator(`[data-figure="${name}"]`);
const FITTED = { timeout: 60_000 };
const ALONE = '/#v=1&source=simulated&region=Alderwick&model=richards&richards.variant=alone';

test('marks the final size and the flat time points, and says when the wave levels off', async ({ page }) => {
  await page.goto(`${ALONE}&asOf=2024-03-18`);
  const sentence = /^This wave probably levels off between \d+ \w+ and \d+ \w+ 2024$/;
  await expect(page.getByRole('heading', { name: sentence })).toBeVisible(FITTED);
  const curve = figure(page, 'growth-curve');
  await expect(curve.locator('.richards-final-size')).toContainText(/Final size: [\d,]+ to [\d,]+/);
  await expect(curve.locator('.flat-point')).toHaveText(['90%', '99%', '99.9%', '99.99%']);
  const dates = figure(page, 'flat-time-points');
  await expect(dates.locator('.flat-ridge')).toHaveCount(4);
  await dates.getByRole('button', { name: 'Table' }).click();
  await expect(dates.locator('tbody tr').nth(1)).toContainText(/99%.*2024-0[34]-\d\d/);
  await expectAccessibleEverywhere(page);
});

test('gives no date before the peak', async ({ page }) => {
  await page.goto(`${ALONE}&asOf=2024-02-03`);
  await expect(page.getByRole('heading', { name: 'Too early: no date for levelling off' })).toBeVisible(
    FITTED,
  );
  await expect(figure(page, 'growth-curve').locator('.flat-point')).toHaveCount(0);
  await expect(figure(page, 'flat-time-points')).toHaveCount(0);
});

test('refits from a moved start, keeps it in the link, and resets it', async ({ page }) => {
  await page.goto(`${ALONE}&asOf=2024-03-25`);
  const start = page.getByLabel('This wave starts on');
  const found = await start.inputValue(FITTED);
  await start.fill('2024-02-28');
  const noDate = page.getByRole('heading', { name: 'No clear wave: no date for levelling off' });
  await expect(noDate).toBeVisible(FITTED);
  await expect(start).toBeFocused();
  await expect.poll(() => decodeURIComponent(page.url())).toContain('waveStart=Alderwick=2024-02-28');
  await page.reload();
  await expect(start).toHaveValue('2024-02-28', FITTED);
  await page.getByRole('button', { name: 'Reset the start' }).click();
  await expect(start).toHaveValue(found, FITTED);
  await expect(noDate).toHaveCount(0);
});

test('ranks the regions by flat date, and plots the coefficients of each curve parameter', async ({
  page,
}) => {
  await page.goto('/#v=1&source=simulated&screen=regions&model=richards&asOf=2024-03-25');
  const ranking = figure(page, 'flat-dates');
  await ranking.getByRole('button', { name: 'Table' }).click(FITTED);
  await expect(ranking.getByRole('table')).toBeVisible();
  const days = await ranking.locator('tbody tr > :nth-child(2)').allTextContents();
  expect(days.length).toBeGreaterThan(20);
  expect(days[0]).toMatch(/^2024-03-\d\d$/);
  expect(days).toEqual(days.toSorted());
  for (const trait of ['size', 'rate', 'lag'])
    await expect(figure(page, `covariates-${trait}`)).toContainText('shareOver65');
  await expectAccessibleEverywhere(page);
});
