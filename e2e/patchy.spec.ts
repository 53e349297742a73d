import { expect, test } from './support';
import { figure, heading, settled } from './support/outlook';

test('cases that come in batches are drawn and worded by the week', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#source=jhu-measles&region=US&asOf=2026-07-22`);
  await settled(page);
  const chart = figure(page, 'cases');
  await expect(chart).toContainText('New cases per week');
  await expect(chart).toContainText(/could stay at about \d\d a week/);

  await chart.getByText('Daily', { exact: true }).click();
  await expect(page).toHaveURL(/p\.weeks=0/);
  await page.reload();
  await settled(page);
  await expect(chart).toContainText('New cases per day');
  await expect(chart).toContainText(/could stay at about \d\d a week/);
});

test('a map of mostly quiet states leads with the outbreak', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#source=jhu-measles&screen=regions&asOf=2026-02-10`);
  await expect(heading(page)).toHaveText('Cases had lately been reported in 17 of 48 states');
  await expect(page.locator('.lede')).toContainText('South Carolina had the most, with 144 in two weeks.');
});

test('a map gives the date of the last report, not that of the view', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#source=cdc-rsv&screen=regions&asOf=2025-12-24`);
  await expect(page.locator('.lede')).toContainText('with reports to 13 Dec 2025');
});
