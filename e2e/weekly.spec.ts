import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { dailyTable } from '../src/testing/import-files';
import { DISTRICTS, department, squaresMap } from '../src/testing/weekly-exports';
import { expect, expectAccessibleEverywhere, test } from './support';
import { finishedAnswer, giveFile } from './support/app';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const tab = (page: Page, name: string) =>
  page.getByRole('navigation').getByText(name, { exact: true }).click();

const { exportOf } = department(1);

test('four weekly exports end with a nowcast on the user’s own map @firefox', async ({ page }) => {
  await page.goto('/#source=examples&screen=data');
  await giveFile(page, 'Choose a file', 'returns.csv', exportOf(0));
  await giveFile(
    page,
    'Add a second file or a map',
    'districts.json',
    squaresMap([...DISTRICTS, 'Forst'].map((name) => ({ name }))),
  );
  await expect(page.getByText('The map shows 4 of 4 regions.')).toBeVisible();
  await button(page, 'Use this data').click();
  expect(await finishedAnswer(page)).toContain('That is a guess from how the counts end');
  const link = `${page.url()}&region=Ostmoor`;

  for (const week of [1, 2, 3]) {
    await tab(page, 'Data');
    await giveFile(page, 'Update this data: returns', `returns-${week}.csv`, exportOf(week));
    await expect(page.getByRole('region', { name: 'What changes' })).toContainText(
      /7 new days.*earlier values changed/,
    );
    if (week === 3) await expectAccessibleEverywhere(page);
    await button(page, 'Save the update').click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Nordheim');
  }
  await page.goto(link);
  await page.reload();
  expect(await finishedAnswer(page)).toMatch(/Ostmoor.*Reports come in late/);
  await expect(page.getByText('Expected once complete')).toBeVisible();
  await tab(page, 'All regions');
  await expect(page.locator('.map-land path')).toHaveCount(5);
  await page.locator('[data-region="Südfeld"]').click();
  await expect(page.locator('.regions-overview')).toContainText(/Südfeld.*Reports come in late/);
});

test('a failed update changes nothing, and a saved one can be undone', async ({ page }) => {
  await page.goto('/#source=examples&screen=data');
  await giveFile(page, 'Choose a file', 'returns.csv', exportOf(1));
  await button(page, 'Use this data').click();
  const before = await finishedAnswer(page);
  await tab(page, 'Data');
  await giveFile(page, 'Update this data: returns', 'old.csv', exportOf(0));
  await expect(page.getByRole('alert')).toContainText('older export');
  await giveFile(page, 'Choose another file', 'new.csv', exportOf(2));
  await button(page, 'Save the update').click();
  await expect(page.getByText('Expected once complete')).toBeVisible();
  await tab(page, 'Data');
  await button(page, 'Undo the update returns').click();
  await expect(button(page, 'Undo the update returns')).toBeHidden();
  await tab(page, 'Outlook');
  await page.reload();
  expect(await finishedAnswer(page)).toBe(before);
});

test('another disease of the file is one choice away', async ({ page }) => {
  const rows = (date: string, day: number) => [
    `${date},Influenza,${20 + 3 * day}`,
    `${date},RSV,${150 - 3 * day}`,
  ];
  await page.goto('/#source=examples&screen=data');
  await giveFile(page, 'Choose a file', 'returns.csv', dailyTable('date,disease,new_cases', 40, rows));
  await button(page, 'Influenza').click();
  await button(page, 'Use this data').click();
  await page.getByRole('button', { name: /^Data/ }).click();
  await page.getByLabel('Measure').selectOption('cases (RSV)');
  await expect(page.getByRole('heading', { level: 1 })).toContainText(/Cases \(RSV\).*declining/);
});

for (const [name, count] of [
  ['connecticut', 9],
  ['country-spellings', 14],
] as const) {
  test(`every region of ${name} is on a built-in map`, async ({ page }) => {
    await page.goto('/#source=examples&screen=data');
    await giveFile(
      page,
      'Choose a file',
      'cases.csv',
      readFileSync(`src/data/import/fixtures/faults/${name}.csv`, 'utf8'),
    );
    await button(page, 'Use this data').click();
    await tab(page, 'All regions');
    await expect(page.locator('.map-land [data-region]')).toHaveCount(count);
  });
}
