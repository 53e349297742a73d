import { expect, expectAccessibleEverywhere, test } from './support';
import { finishedAnswer } from './support/app';
import { figure, heading, numbers, pickRegion, settled } from './support/outlook';

const SIMULATED = '/#source=simulated&asOf=2024-03-01';

test('bands change while draws stream in, on an axis that holds still', async ({ page }) => {
  await page.addInitScript(() => {
    const seen = { bands: new Set(), axes: new Set() };
    Object.assign(window, { seen });
    // A fast machine would end the fit before its second preview, so the workers are fed slowly until then.
    const { postMessage } = Worker.prototype;
    let sent = Promise.resolve();
    Worker.prototype.postMessage = function (...message) {
      sent = sent
        .then(() => seen.bands.size < 2 && new Promise((resolve) => setTimeout(resolve, 50)))
        .then(() => postMessage.apply(this, message));
    };
    new MutationObserver(() => {
      const band = document.querySelector('[data-figure="cases"] .chart-band')?.getAttribute('d');
      if (!band || !document.querySelector('.reliability[data-status="sampling"]')) return;
      seen.bands.add(band);
      seen.axes.add(document.querySelector('[data-figure="cases"] .chart-y-axis').textContent);
    }).observe(document, { subtree: true, attributes: true, childList: true });
  });
  await page.goto('/#source=simulated&model=state-space&asOf=2024-04-15');
  await settled(page);
  const [bands, axes] = await page.evaluate(() => [seen.bands.size, seen.axes.size]);
  expect(bands).toBeGreaterThan(1);
  expect(axes).toBe(1);
  await expect(figure(page, 'hidden')).toContainText('infectious but undetected');
  await expect(figure(page, 're')).toContainText('True value');
});

test('switching quickly never shows one region’s result under another’s name', async ({ page }) => {
  await page.goto(SIMULATED);
  await settled(page);
  await page.getByRole('combobox', { name: 'Region' }).click();
  const regions = (await page.getByRole('option').allTextContents()).slice(0, 9);
  await page.evaluate(() => {
    const shown = new Set();
    Object.assign(window, { shown });
    new MutationObserver(() => {
      const { dataset, textContent } = document.querySelector('.answer');
      if (dataset.fitted) shown.add(JSON.stringify([dataset.fitted, textContent]));
    }).observe(document.body, { subtree: true, attributes: true, characterData: true, childList: true });
  });
  for (const [i, region] of regions.entries()) {
    await pickRegion(page, region);
    if (i % 3 === 1) await page.locator(`.answer[data-fitted="${region}"]`).waitFor();
  }
  await settled(page);
  const shown = await page.evaluate(() => [...shown].map((entry) => JSON.parse(entry)));
  expect(new Set(shown.map(([fitted]) => fitted)).size).toBeGreaterThan(3);
  for (const [fitted, sentence] of shown) expect(sentence).toContain(` in ${fitted} `);

  const afterSwitching = await numbers(page);
  await page.reload();
  await settled(page);
  expect(await numbers(page)).toEqual(afterSwitching);
});

test('a worker killed in mid-fit is replaced, and the numbers are the same', async ({ page }) => {
  await page.goto(`${SIMULATED}&model=state-space`);
  await settled(page);
  const undisturbed = await numbers(page);
  await page.addInitScript(() => {
    const workers = [];
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (options?.name === 'fit') workers.push(this);
      }
    };
    new MutationObserver((_, observer) => {
      if (!document.querySelector('.reliability[data-status="sampling"]')) return;
      observer.disconnect();
      Object.assign(window, { workers, before: workers.length });
      workers[0].terminate();
    }).observe(document, { subtree: true, attributes: true });
  });
  await page.reload();
  await settled(page);
  expect(await page.evaluate(() => workers.length - before)).toBe(1);
  expect(await numbers(page)).toEqual(undisturbed);
});

test('a reload restores the view, and back and forward step through it @firefox', async ({ page }) => {
  await page.goto(SIMULATED);
  await pickRegion(page, 'yarrow');
  await page.getByRole('radio', { name: 'Cumulative' }).check();
  await page.getByRole('checkbox', { name: 'Log scale' }).check();
  await page.getByRole('button', { name: 'Compare regions' }).click();
  await page.keyboard.type('alder');
  await page.keyboard.press('Enter');
  await settled(page);
  await expect(figure(page, 'cases')).toContainText('Total cases, per 100,000 people, log scale');
  await expect(page.getByRole('region', { name: 'Side by side' })).toContainText('Alderwick');
  const before = await numbers(page);

  await page.reload();
  await settled(page);
  await expect.poll(() => numbers(page)).toEqual(before);
  await page.goBack();
  await expect(figure(page, 'cases')).toContainText('Total cases in Yarrowdown, log scale');
  await page.goBack();
  await expect(page.getByRole('checkbox', { name: 'Log scale' })).not.toBeChecked();
  await page.goForward();
  await expect(page.getByRole('checkbox', { name: 'Log scale' })).toBeChecked();
});

test('a damaged link falls back with a notice, and its text stays text @firefox', async ({ page }) => {
  await page.goto(
    `${SIMULATED}&region=%3Cb%3EAtlantis%3C/b%3E&horizon=soon&renewal.generationMean=-4&change=%E0%A4`,
  );
  await expect(page.getByText('Part of this link could not be read')).toBeVisible();
  await expect(page.getByText('no region “<b>Atlantis</b>”. Showing Alderwick')).toBeVisible();
  await settled(page);
});

test('a refusal gives its reason, keeps the reports and offers a way on', async ({ page }) => {
  await page.goto(`${SIMULATED}&from=2024-04-01`);
  await expect(heading(page)).toHaveText('No estimate for Alderwick.');
  await expect(page.getByText('The first day to fit is after the last.')).toBeVisible();
  await expect(figure(page, 'cases').locator('.chart-bars')).toBeVisible();
  await page.getByRole('button', { name: 'Use all dates' }).click();
  await expect(heading(page)).toHaveText(/^Cases in Alderwick/);
});

test('a fit that ran out of time is not given as an answer', async ({ page }) => {
  // The first chain's first draws are reported as having taken longer than a whole fit may.
  const slowStart = () => {
    const post = self.postMessage.bind(self);
    let slowed = false;
    self.postMessage = (message, transfer) => {
      if (!slowed && message.value?.batch?.chain === 0 && message.value.batch.count > 0) {
        message.value.milliseconds = 25_000;
        slowed = true;
      }
      post(message, transfer);
    };
  };
  await page.route('**/assets/fit-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${slowStart})();${await response.text()}` });
  });
  await page.goto(`${SIMULATED}&model=state-space`);
  await expect(heading(page)).toHaveText('No reliable answer for Alderwick.');
  await expect(page.getByText('reached its time limit')).toBeVisible();
  await expect(page.locator('.outlook-figures')).not.toContainText('range');
  await expect(figure(page, 'cases')).toContainText('Estimate (unreliable)');
});

test('an error in one panel does not take the page down', async ({ page }) => {
  await page.route('**/assets/WhatIf-*.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'export default () => { throw new Error("It broke."); }',
    }),
  );
  await page.goto(SIMULATED);
  await expect(page.getByRole('alert')).toContainText('The assumptions could not be shown');
  await pickRegion(page, 'Yarrowdown');
  await settled(page);
  await expect(figure(page, 'cases').locator('.chart-median')).toBeVisible();
});

test('weekly data get one answer, which a what-if starts from @firefox', async ({ page, mirrorURL }) => {
  await page.goto(`${mirrorURL}#source=cdc-flu&asOf=2025-01-04`);
  await settled(page);
  await expect(heading(page)).toHaveText(/^Admissions in the US were (likely )?growing\.$/);
  await expect(figure(page, 'cases')).toContainText('New admissions per week');
  for (const chart of ['cases', 're']) await expect(figure(page, chart)).toContainText('Model: Automatic');
  const [, projected] = /projected([\d,]+)95%/.exec(await finishedAnswer(page));
  await page.goto(`${page.url()}&change=2025-01-05_1_0`);
  await expect(page.locator('.outlook-figures')).toContainText(`in this scenario${projected}95%`);
  await page.getByRole('button', { name: 'Try priors in “Recent trend”' }).click();
  await expect(figure(page, 'cases')).toContainText('Model: Recent trend');
});

test('a presenter moves the transmission on the slide @firefox', async ({ page }) => {
  await page.goto('/#source=simulated&screen=present');
  await finishedAnswer(page);
  await page.getByRole('slider', { name: 'Future transmission' }).press('ArrowLeft');
  await expect(page.getByText('Against baseline')).toBeVisible();
});

test('a paper’s model is firm only once it is corrected by its record', async ({ page }) => {
  await page.goto('/#source=simulated&model=hidden-sir');
  await finishedAnswer(page);
  await expect(heading(page)).toHaveText(/likely|no clear trend/);
  await page.getByText('Corrected by its record', { exact: true }).click();
  await expect(page.getByText(/are corrected by \d+ of this model’s own recent forecasts/)).toBeVisible();
  await expectAccessibleEverywhere(page);
});
