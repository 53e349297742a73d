import { expect, expectAccessibleEverywhere, test } from './support';

const finished = (page) => expect(page.getByText(/^Finished: /)).toBeVisible({ timeout: 90_000 });
const figure = (page, name) => page.locator(`[data-figure="${name}"]`);

test('reproduces the paper’s PIT histogram, with the untrimmed test beside the trimmed', async ({
  page,
  mirrorURL,
}) => {
  await page.goto(`${mirrorURL}#screen=checks&source=examples&model=hidden-sir`);
  await page.getByRole('button', { name: 'Reproduce the paper' }).click();
  const histogram = figure(page, 'pit-histogram');
  await expect(histogram).toContainText('for 114 countries', { timeout: 90_000 });
  await expect(histogram.getByRole('heading')).toHaveText('The ranges are too narrow');
  await expect(page.getByText('Fails, 114 forecasts')).toBeVisible();
  await expect(page.getByText(/^Passes, \d+ forecasts \(\d+ dropped\)/)).toBeVisible();
  await expect(page.getByText('report p = 0.139')).toBeVisible();

  await histogram.getByRole('slider').click({ position: { x: 70, y: 200 } });
  await expect(page.getByLabel('Table: The countries at 0% to 10%')).toContainText('France');
  await expectAccessibleEverywhere(page);
});

test('scans for surprises, finds anomalies and diagnoses the sampler', async ({ page }) => {
  await page.goto('/#screen=checks&source=simulated&model=hidden-sir&asOf=2024-02-26&p.check=scan');
  await finished(page);
  await expect(figure(page, 'intervention-scan')).toContainText('Stay-at-home order');
  await expect(page.getByRole('row', { name: /fewer \d+ Stay-at-home order/ }).first()).toBeVisible();
  await expect(page.getByText('association only')).toBeVisible();
  await expectAccessibleEverywhere(page);

  await page.getByRole('button', { name: /^Anomalies/ }).click();
  await finished(page);
  await expect(figure(page, 'anomalies').getByRole('heading')).toHaveText(/of 24 regions stands? apart/);
  await expect(figure(page, 'anomalies')).toContainText('Isolation rate (γ)');

  await page.getByRole('button', { name: /^Sampler/ }).click();
  await expect(
    page.getByRole('row', { name: /^Transmission rate \(β\).* (1\.00\d|0\.99\d) / }),
  ).toBeVisible();
  await page.getByLabel('Look at').selectOption('re[1]');
  await expect(figure(page, 'trace').getByRole('heading')).toHaveText('Trace: Re on 6 Feb 2024');
  await expect(figure(page, 'rank-plot')).toContainText('Chain 4');
  await expect(figure(page, 'pairs')).toContainText('correlation');
  await expectAccessibleEverywhere(page);
});

test('checks a lone undated series at many dates', async ({ page }) => {
  await page.goto('/#screen=checks&source=examples&region=Baltimore+1918&model=hidden-sir');
  await finished(page);
  await expect(figure(page, 'pit-histogram')).toContainText(/for 1\d dates/);
});

test('Outlook marks what was reported on the five-day projection', async ({ page }) => {
  await page.goto('/#source=examples&region=Baltimore+1918&model=hidden-sir&asOf=40');
  await expect(figure(page, 'five-day-projection').locator('svg').first()).toContainText(/Reported: \d+/);
  await expect(page.getByText(/^Transmission rate [\d.]+ a day/)).toBeVisible();
  await expect(page.getByText(/^Isolation rate [\d.]+ a day/)).toBeVisible();
});
