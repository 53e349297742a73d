import { expect, expectAccessibleEverywhere, test } from './support';

const CHECKS = '/#source=simulated&screen=checks&p.check=backtest&p.backtestWeeks=10';

test('Outlook states the track record in a sentence', async ({ page }) => {
  await page.goto('/#source=simulated&model=ensemble');
  await page.getByRole('heading', { name: 'How far can this be trusted?' }).scrollIntoViewIfNeeded();
  await expect(page.getByText(/In the last \d+ weeks the 80% range held \d+% of the time/)).toBeVisible();
});

test('Checks scores past forecasts by horizon and draws them over what happened', async ({ page }) => {
  await page.goto(`${CHECKS}&p.backtestModels=ensemble`);
  await expect(page.getByText('Finished: 10 of 10 forecasts')).toBeVisible();
  const scores = page.getByRole('region', { name: 'Scores by model and weeks ahead' });
  await expect(
    scores
      .getByRole('row', { name: /^Best forecast/ })
      .getByRole('cell')
      .last(),
  ).toHaveText('34');
  await expect(
    scores
      .getByRole('row', { name: /^4 weeks ahead/ })
      .getByRole('cell')
      .last(),
  ).toHaveText('7');

  await page.getByRole('radio', { name: '2', exact: true }).press('Space');
  await expect(
    page.getByRole('heading', { name: /The 80% range held in \d+ of these 9 weeks/ }),
  ).toBeVisible();
  await expectAccessibleEverywhere(page);
});

test('a backtest of every region waits to be started, and can be cancelled', async ({ page }) => {
  await page.goto(`${CHECKS}&p.backtestScope=peers`);
  await page.getByRole('button', { name: 'Run the backtest' }).click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText(/Cancelled at \d+ of 480 forecasts/)).toBeVisible();
});

test('a series too short to backtest says so', async ({ page }) => {
  await page.goto('/#source=examples&asOf=12&screen=checks&p.check=backtest');
  await expect(page.getByText('A backtest needs three whole weeks of reports.')).toBeVisible();
});
