import Papa from 'papaparse';
import { formatPeople } from '../src/charts/format';
import { expect, expectAccessibleEverywhere, test } from './support';
import { downloadBy, finishedAnswer } from './support/app';

const SIMULATED = '/#screen=regions&source=simulated&model=hidden-sir';

const finished = (page) => expect(page.getByText(/^Finished: /)).toBeVisible({ timeout: 90_000 });
const names = (page) => page.locator('.regions-table tbody th');

test('shows regions without a map as small charts, linked to a table that sorts, filters and exports', async ({
  page,
}) => {
  await page.goto(`${SIMULATED}&asOf=2024-04-25`);
  await finished(page);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(
    /probably (rising|falling) in \d+ of \d+ regions/,
  );
  await expect(page.locator('.multiples a')).toHaveCount(24);
  await expectAccessibleEverywhere(page);

  await page.locator('thead').getByRole('button', { name: 'Region' }).press('Enter');
  await expect(names(page).first()).toHaveText('Alderwick');
  const growing = page.getByRole('button', { name: /^\d+ Growing/ });
  await growing.click();
  await expect(page.locator('.multiples a')).toHaveCount(Number.parseInt(await growing.innerText(), 10));
  await growing.click();
  await page.getByLabel('Filter by name').fill('yarrow');
  await expect(names(page)).toHaveText(['Yarrowdown']);

  const { body } = await downloadBy(page.getByRole('button', { name: 'Download CSV' }));
  const [, ...lines] = body.toString().trim().split('\n');
  expect(lines).toEqual([expect.stringMatching(/^Yarrowdown,,\d+,hidden-sir,reliable,2024-04-25,/)]);

  await names(page).getByRole('link').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Yarrowdown');
  await page.goBack();
  await expect(names(page)).toHaveText(['Yarrowdown']);
});

test('maps states, goes down to counties, cancels and resumes, and says what was left out', async ({
  page,
  mirrorURL,
}) => {
  await page.goto(`${mirrorURL}#screen=regions&source=jhu-us&model=hidden-sir&asOf=2020-04-19`);
  await page.locator('[data-region="Nevada"]').click();
  await expect(page.getByLabel('Chosen region')).toContainText('Infectious per 1,000', { timeout: 90_000 });
  await expect(page.locator('.regions-table tr[aria-current] th')).toHaveText('Nevada');
  await page.getByRole('button', { name: 'See its counties' }).click();
  await finished(page);
  await expect(page.locator('.map [data-region]')).toHaveCount(17);
  await page.getByText(/left out, and why/).click();
  await expect(page.locator('dl > div', { hasText: 'Nothing has been reported here yet' })).toContainText(
    'Esmeralda, Nevada',
  );
  await page.getByRole('slider', { name: /Choose a region/ }).press('ArrowRight');
  await expect(page.getByLabel('Chosen region').getByRole('heading')).toHaveText(
    `${await page.locator('.regions-table tr[aria-current] th').innerText()}, Nevada`,
  );
  await expectAccessibleEverywhere(page);

  await page.locator('.regions-controls select').selectOption('county');
  await expect(page.getByText(/^[\d,]+ of 3,\d+ counties, about .* left/)).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText(/^Cancelled at/)).toBeVisible();
  await expect.poll(() => page.locator('.map [data-region]').count()).toBeGreaterThan(3000);
  expect(await names(page).count()).toBeLessThan(40);
  await page.getByRole('button', { name: 'Resume' }).click();
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeFocused();
});

test('says once why a model cannot serve weekly data', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#screen=regions&source=cdc-flu&model=hidden-sir`);
  await expect(page.getByText('needs daily counts, and these are weekly')).toBeVisible();
  await expect(page.locator('.regions-table')).toHaveCount(0);
});

test('works on an imported file, and keeps its names as text', async ({ page }) => {
  const wards = ['=1+1', '<b>East</b>', '__proto__'];
  const lines = Array.from({ length: 25 }, (_, day) =>
    wards.map(
      (ward, i) => `${ward},2021-03-${String(day + 1).padStart(2, '0')},${40 + (i + 1) * day + (day % 3)}`,
    ),
  );
  await page.goto('/#screen=data');
  const buffer = Buffer.from(['region,date,new_cases', ...lines.flat()].join('\n'));
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'wards.csv', mimeType: 'text/csv', buffer });
  await page.getByRole('button', { name: 'Use this data' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Cases in');
  await page.getByRole('navigation').getByText('All regions').click();
  await finished(page);
  expect((await page.locator('.multiple-name').allTextContents()).sort()).toEqual(wards.toSorted());
  const { body } = await downloadBy(page.getByRole('button', { name: 'Download CSV' }));
  expect(body.toString()).toContain("\n'=1+1,");
});

test('the correction by a model’s record gives one answer in the table and in Outlook', async ({ page }) => {
  await page.goto(`${SIMULATED}&asOf=2024-04-25`);
  await finished(page);
  const firm = page.getByRole('button', { name: /^[1-9]\d* (Growing|Declining)/ });
  await expect(firm).toHaveCount(0);
  await page.getByText('Corrected by its record', { exact: true }).click();
  await expect(firm.first()).toBeVisible({ timeout: 90_000 });
  await finished(page);
  await page.getByLabel('Filter by name').fill('yarrow');
  const { body } = await downloadBy(page.getByRole('button', { name: 'Download CSV' }));
  const [row] = Papa.parse(body.toString(), { header: true, dynamicTyping: true }).data;
  await names(page).getByRole('link').click();
  expect(await finishedAnswer(page)).toContain(`projected${formatPeople(row.next_7_days_median)}95%`);
});
