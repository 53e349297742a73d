import { expect, expectAccessibleEverywhere, test } from './support';

const figure = (page, name) => page.locator(`[data-figure="${name}"]`);
const FITTED = { timeout: 30_000 };

test('shows deaths, active infections, velocity, importance and scaled errors', async ({ page }) => {
  await page.goto('/#v=1&source=simulated&model=velocity&asOf=2024-02-26&velocity.trees=50');
  await expect(figure(page, 'deaths').getByRole('heading')).toContainText(/deaths? a day by/, FITTED);
  await expect(figure(page, 'active').getByRole('heading')).toContainText('active on 26 Feb');
  await expect(figure(page, 'velocity')).toContainText('Trend after', FITTED);
  await expect(figure(page, 'importance')).toContainText(/Out-of-bag R² is 0\.\d\d, from 50 trees/);

  await figure(page, 'importance').scrollIntoViewIfNeeded();
  const mase = figure(page, 'mase');
  await expect(mase).toContainText('forecast made on 26 Feb 2024', FITTED);
  await mase.getByText('Deaths', { exact: true }).click();
  await mase.getByLabel('Scale errors by').selectOption('cumulative');
  await expect(mase.getByRole('heading')).toContainText(
    /deaths missed by [\d.]+ times an average day’s count/,
  );
  await mase.getByRole('button', { name: 'Table' }).click();
  await expect(mase.locator('tbody tr')).toHaveCount(14);
  await expectAccessibleEverywhere(page);
});

test('refits on an edited intervention date, and keeps it in the link', async ({ page }) => {
  await page.goto('/#v=1&source=simulated&region=Alderwick&model=velocity&asOf=2024-02-26&velocity.trees=50');
  const velocity = figure(page, 'velocity');
  const date = page.getByLabel('Intervention on');
  await expect(velocity).toContainText('Stay-at-home order', FITTED);
  const original = await date.inputValue();

  await date.fill('2024-02-15');
  await expect(velocity.locator('svg').first()).toContainText('Intervention', FITTED);
  await expect(date).toBeFocused();
  await expect.poll(() => decodeURIComponent(page.url())).toContain('interventions=Alderwick=2024-02-15');
  await page.reload();
  await expect(date).toHaveValue('2024-02-15', FITTED);

  await page.getByRole('button', { name: 'No intervention' }).click();
  await expect(velocity).toContainText('Trend', FITTED);
  await expect(velocity).not.toContainText('Trend after', FITTED);
  await page.getByRole('button', { name: 'Use the data’s dates' }).click();
  await expect(date).toHaveValue(original);
});

test('fits undated counts without deaths, population or peers', async ({ page }) => {
  await page.goto('/#v=1&source=examples&region=Baltimore+1918&model=velocity&asOf=50');
  await expect(figure(page, 'velocity')).toContainText('Fitted to this region alone', FITTED);
  await expect(figure(page, 'deaths')).toHaveCount(0);
  await page.getByLabel('Intervention on').fill('35');
  await page.keyboard.press('Enter');
  await expect(figure(page, 'velocity')).toContainText('Trend after', FITTED);
});
