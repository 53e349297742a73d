import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { dailyTable, workbook } from '../src/testing/import-files';
import { expect, expectAccessibleEverywhere, test } from './support';

const DATA_SCREEN = '/#source=examples&screen=data';
const MARKUP = '<img src=x onerror=alert(1)>';
const wave = (day: number): number =>
  Math.round(20 + 60 * Math.exp(-(((day - 30) / 14) ** 2)) + ((day * 7) % 5));
const table = (big: string, small: string): string =>
  dailyTable('date,region,cases', 40, (date, day) => [
    `${date},${big},${2 * wave(day)}`,
    `${date},${small},${wave(day)}`,
  ]);

function choose(page: Page, name: string, content: string | Uint8Array, input = 0): Promise<void> {
  return page
    .locator('input[type=file]')
    .nth(input)
    .setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const openDataScreen = (page: Page) =>
  page.getByRole('navigation').getByText('Data', { exact: true }).click();

test('a file is previewed, corrected, kept, renamed, exported and deleted, and never sent', async ({
  page,
}) => {
  const sent: string[] = [];
  page.on('request', (request) => request.method() === 'GET' || sent.push(request.url()));
  await page.goto(DATA_SCREEN);
  await choose(page, 'wards.csv', table('North', 'South'));
  await expect(page.getByText('Daily cases in 2 regions, from 13 Mar 2021 to 21 Apr 2021.')).toBeVisible();
  await page.getByLabel('Regions', { exact: true }).selectOption({ label: 'None: it is all one region' });
  await expect(page.getByText('Daily cases, from 13 Mar 2021')).toBeVisible();
  await button(page, 'Undo my corrections').click();
  await choose(page, 'people.csv', 'region;population\nNorth;250000\nSouth;90000', 1);
  await expect(page.getByText(/in 2 regions.*with populations/)).toBeVisible();
  await expectAccessibleEverywhere(page);
  await page.getByLabel('What is counted').fill('admissions');
  await button(page, 'Use this data').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText(/Admissions in North/i);

  await openDataScreen(page);
  await button(page, 'Rename wards').click();
  await page.getByLabel('New name').fill('Ward returns');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Open Ward returns')).toBeVisible();
  await page.reload();
  const download = page.waitForEvent('download');
  await button(page, 'Export Ward returns').click();
  const csv = await readFile(await (await download).path(), 'utf8');
  expect(csv).toContain(`region,date,new_admissions,population\nNorth,2021-03-13,${2 * wave(0)},250000\n`);
  await button(page, 'Delete Ward returns').click();
  await expectAccessibleEverywhere(page);
  await button(page, 'Yes, delete').click();
  await expect(page.getByText('Nothing yet.')).toBeVisible();
  await expect(page).not.toHaveURL(/import/);
  expect(sent).toEqual([]);
});

test('it asks when in doubt, and an error leaves the open data in place @firefox', async ({ page }) => {
  await page.goto(DATA_SCREEN);
  await page.getByLabel('Or paste cells').fill('date\tcases\n01/03/2021\t9\n02/03/2021\t4');
  await button(page, 'Read this text').click();
  await expect(page.getByRole('group', { name: /could be 2021-03-01 or 2021-01-03/ })).toBeVisible();
  await expect(button(page, 'Use this data')).toBeHidden();
  await button(page, 'Day first').press('Enter');
  await expect(page.getByText('from 1 Mar 2021 to 2 Mar 2021')).toBeVisible();
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused();

  const sheet = (count: number | string) => [
    ['date', 'cases'],
    ['2021-03-13', 9],
    ['2021-03-14', count],
    ['2021-03-15', 7],
  ];
  await choose(page, 'book.xlsx', workbook({ Good: sheet(4), Bad: sheet('four') }));
  await button(page, 'Bad').click();
  await expect(page.getByRole('alert')).toContainText('Row 3, column 2 ("cases"): "four" is not a number.');
  await expect(page).toHaveURL(/source=examples/);
  await page.getByLabel('Sheet').selectOption({ label: 'Good' });
  await expect(page.getByRole('heading', { name: '20 cases' })).toBeVisible();
});

test('names that look like markup or formulas stay text', async ({ page }) => {
  const dialogs: string[] = [];
  page.on('dialog', (dialog) => dialogs.push(dialog.message()));
  await page.goto(DATA_SCREEN);
  await expect(button(page, 'Choose a file')).toBeVisible();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'odd.csv'));
      return transfer;
    },
    table('=CMD()', MARKUP),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(page.getByRole('cell', { name: MARKUP }).first()).toBeVisible();
  await button(page, 'Use this data').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('=CMD()');
  await page.getByRole('combobox', { name: 'Region' }).fill('img');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/region=%3Cimg/);
  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toContainText(MARKUP);
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  await openDataScreen(page);
  const download = page.waitForEvent('download');
  await button(page, 'Export odd').click();
  const csv = await readFile(await (await download).path(), 'utf8');
  expect(csv).toContain("\n'=CMD(),");
  expect(csv).not.toMatch(/(^|,)=/m);
  expect(dialogs).toEqual([]);
});

test('without storage the import works, and says that it will not be kept', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await page.goto(DATA_SCREEN);
  await choose(page, 'wards.csv', table('North', 'South'));
  await button(page, 'Use this data').click();
  await expect(page.getByText(/it will not be kept/)).toBeVisible();
  await button(page, 'Open wards').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('North');
});

test('lists of cases from two years are joined, and open on their total', async ({ page }) => {
  const list = (year: string) => ({
    name: `cases ${year}.csv`,
    mimeType: '',
    buffer: Buffer.from(
      dailyTable('id,date,county', 40, (date, day) =>
        Array.from(
          { length: wave(day) },
          (_, k) => `${year}-${day}-${k},${date},${k % 3 ? 'North' : 'South'}`,
        ),
      ).replaceAll('2021-0', `${year}-0`),
    ),
  });
  await page.goto(DATA_SCREEN);
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles([list('2020'), list('2021')]);
  await expect(page.getByText('Daily cases in 3 regions, from 13 Mar 2020 to 21 Apr 2021.')).toBeVisible();
  await button(page, 'Use this data').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Cases in the whole area');
});
