import { expect, expectAccessibleEverywhere, PHONE, test } from './support';
import { finishedAnswer } from './support/app';

test('My place gives a county three cards that fit a phone, and remembers it', async ({
  page,
  mirrorURL,
}) => {
  await page.setViewportSize(PHONE);
  await page.goto(`${mirrorURL}#source=examples`);
  await page.getByRole('link', { name: 'My place' }).click();
  await page.getByRole('combobox', { name: /US county/ }).pressSequentially('harris tex');
  await page.getByRole('option', { name: 'Harris, Texas' }).click();
  await page.goto(`${page.url()}&asOf=2024-12-14`);
  const cards = page.locator('.place-card[data-status="reliable"]');
  // The levels are those that the CDC gave that week.
  await expect(cards).toHaveText([
    /Influenza.*Low.*Growing.*2\.77%.*Peak/,
    /COVID-19.*Very low/,
    /RSV.*Moderate/,
  ]);
  await expect(page.locator('main')).not.toContainText(/Automatic|model/i);
  const last = await cards.last().boundingBox();
  expect(last.y + last.height).toBeLessThanOrEqual(PHONE.height);
  await expectAccessibleEverywhere(page);

  await page.getByRole('link', { name: 'Outlook for RSV' }).click();
  expect(await finishedAnswer(page)).toMatch(/RSV visits in Harris.*level was moderate/);
  await page.goto('about:blank');
  await page.goto(`${mirrorURL}#source=examples`);
  await page.getByRole('link', { name: 'My place' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Harris, Texas');
});

test('a European country needs no American data, and its cards can be embedded', async ({
  page,
  mirrorURL,
}) => {
  const asked = [];
  page.context().on('request', (request) => asked.push(request.url()));
  await page.goto(`${mirrorURL}#source=examples&screen=place`);
  await page.getByRole('combobox', { name: /US county/ }).pressSequentially('belg');
  await page.getByRole('option', { name: 'Belgium' }).click();
  await expect(page.locator('.place-card[data-status="reliable"] h2')).toHaveText([
    'Flu-like illness',
    'Respiratory infections',
  ]);
  expect(asked.filter((url) => url.includes('nssp'))).toEqual([]);
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  const code = await page.getByLabel('Code for your web page').inputValue();
  await page.goto(/src="([^"]+)"/.exec(code)[1].replaceAll('&amp;', '&'));
  await expect(page.locator('.embed .place-card[data-status="reliable"]')).toHaveCount(2);
});

test('Outlook has the level, the peak, the flat time points and a threshold', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#source=cdc-flu&region=Ohio&asOf=2025-01-25`);
  expect(await finishedAnswer(page)).toMatch(/The level was (very )?high/);
  const season = page.getByRole('region', { name: 'This season' });
  await expect(season).toContainText(/chance that the peak had passed.*2 earlier seasons/);
  await expect(season.locator('.level-band')).toHaveCount(5);
  await page.getByText('When it levels off').click();
  await expect(season.locator('.flat-ridge')).toHaveCount(4);
  await page.getByText('Set a threshold of your own').click();
  await page.getByLabel(/^Threshold/).fill('2500');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/chance of passing it by 22 Feb was \d+%/)).toBeVisible();
  await expect(page.getByText('Your threshold', { exact: true })).toBeVisible();
  await expectAccessibleEverywhere(page);
});

test('after a fall over New Year, neither the chart’s title nor the peak rules out a rise', async ({
  page,
  mirrorURL,
}) => {
  await page.goto(`${mirrorURL}#source=cdc-flu&region=Ohio&asOf=2025-01-11`);
  await expect(page.locator('[data-figure="cases"]')).toContainText(/could fall to .*, but may rise/);
  await expect(page.getByRole('region', { name: 'This season' })).toContainText(
    'might or might not have passed',
  );
  await page.getByRole('navigation').getByText('All regions').click();
  await expect(page.locator('.regions-headline [data-code="holidays"]')).toContainText(/^In \d+ states/);
});

test('All regions maps the level, and lists what changed', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#source=ecdc&screen=regions&asOf=2025-01-26&p.display=level`);
  await expect(page.getByRole('heading', { name: 'Where consultations were high' })).toBeVisible();
  await expect(page.locator('.level-change').first()).toContainText(/^Up to .*high/);
});
