import {
  expect,
  expectAccessible,
  expectAccessibleEverywhere,
  expectNoSidewaysScroll,
  PHONE,
  test,
} from './support';
import { downloadBy } from './support/app';
import { figure, heading, holdAt, numbers, settled, slider } from './support/outlook';

test.describe('a citizen', () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test('gets one sentence and one chart for their county on a phone', async ({ page, mirrorURL }) => {
    await page.goto(mirrorURL);
    const picker = page.getByRole('combobox', { name: 'Region' });
    await picker.tap();
    await page.keyboard.type('cook ill');
    await page.getByRole('option', { name: 'Cook, Illinois' }).tap();
    await settled(page);
    await expect(heading(page)).toHaveText(/^Cases in Cook, Illinois (were|showed) /);
    await expect(page.locator('.answer')).toContainText(
      /100 people with the infection passed it to about \d+ others \(\d+ to \d+\)/,
    );
    await expect(figure(page, 'cases').getByRole('img')).toBeInViewport({ ratio: 0.6 });
    expect(await page.locator('body').innerText()).not.toMatch(
      /\p{Script=Greek}|posterior|prior\b|MCMC|NUTS|R-hat|\bESS\b|chain/u,
    );

    await figure(page, 'cases').getByRole('slider').tap();
    await expect(figure(page, 'cases').locator('.chart-tooltip')).toContainText(/2020Reported[\d,]+/);
    await expectNoSidewaysScroll(page);
    await page.getByRole('button', { name: /^What if/ }).tap();
    await expect(slider(page, 'Future transmission')).toBeInViewport();
    await expect(figure(page, 'cases').getByRole('img')).toBeInViewport({ ratio: 0.9 });
    await expectAccessible(page);
  });
});

test('a presenter drags an assumption, pins scenarios and steps through them @firefox', async ({ page }) => {
  await page.goto('/#source=simulated&model=state-space&asOf=2024-03-10');
  await settled(page);
  await expect(page.locator('.setting', { hasText: 'Days infectious' })).toContainText(
    'The data hardly inform this.',
  );
  const re = async () =>
    Number(/is (\d\.\d+)/.exec(await figure(page, 're').locator('.figure-summary').textContent())[1]);
  const standard = await re();

  await page.evaluate(() => {
    Object.assign(window, { blanks: 0 });
    new MutationObserver(() => {
      if (!document.querySelector('[data-figure="cases"] .chart-band')) blanks++;
    }).observe(document.body, { subtree: true, childList: true });
  });
  await holdAt(page, slider(page, 'Days infectious'), (20 - 2) / 28);
  await expect.poll(re).not.toBe(standard);
  await expect(page.locator('.reliability')).toContainText('Early estimate');
  await page.mouse.up();
  await settled(page);
  expect(await re()).toBeLessThan(standard);
  expect(standard).toBeLessThan(1);
  expect(await page.evaluate(() => blanks)).toBe(0);
  await page.getByRole('button', { name: 'Pin scenario' }).click();
  await page.getByRole('button', { name: 'Reset' }).click();

  const row = (name) =>
    page.getByRole('region', { name: 'Scenario', exact: true }).getByRole('row', { name });
  await slider(page, 'Future transmission').press('ArrowLeft');
  await slider(page, 'Future transmission').press('ArrowRight');
  await settled(page);
  await expect(
    row(/^This scenario/)
      .getByRole('cell')
      .nth(1),
  ).toHaveText('0 0 to 0');
  await holdAt(page, slider(page, 'Future transmission'), 0.25);
  await page.mouse.up();
  await page.getByRole('button', { name: 'Pin scenario' }).click();
  await page.getByRole('textbox', { name: 'Name of scenario 2' }).fill('Masks <b>now</b>');
  await page.keyboard.press('Enter');
  await settled(page);
  await expect(
    row(/^Masks <b>now<\/b>/)
      .getByRole('cell')
      .nth(1),
  ).toHaveText(/^−[\d,]+ /);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(row(/^−50% from 11 Mar/)).toBeVisible();
  await settled(page);
  await page.getByText('How sure? Days infectious').click();
  await page.getByText('Expert settings').click();
  await page.getByText('Dates, disease and population').click();
  await expectAccessibleEverywhere(page);

  const dragged = await numbers(page);
  await page.reload();
  await settled(page);
  await expect.poll(() => numbers(page)).toEqual(dragged);

  await page.getByRole('button', { name: 'Present' }).click();
  const current = page.locator('[aria-current="step"]');
  await expect(current).toHaveText('−50% from 11 Mar');
  expect(await page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await page.keyboard.press('ArrowLeft');
  await expect(current).toHaveText('Days infectious 20');
  await page.keyboard.press('ArrowLeft');
  await expect(current).toHaveText('Baseline');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('complementary', { name: 'What if' })).toBeVisible();
});

test('public-health staff go from their own file to an overview, diagnostics and an export', async ({
  page,
}) => {
  const rows = Object.entries({ Northside: 1.05, Southside: 0.95 }).flatMap(([region, growth]) =>
    Array.from(
      { length: 31 },
      (_, i) =>
        `2024-03-${String(i + 1).padStart(2, '0')},${region},${Math.round(200 * growth ** i) + (i % 3) * 4}`,
    ),
  );
  await page.goto('/#screen=data');
  await page
    .locator('input[type="file"]')
    .first()
    .setInputFiles({
      name: 'district.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(['date,region,new cases', ...rows].join('\n')),
    });
  await page.getByRole('button', { name: /^Use/ }).click();
  await page.getByRole('link', { name: 'All regions' }).click();
  await expect(page.getByRole('row', { name: /Northside/ })).toContainText('Growing');
  await page
    .getByRole('row', { name: /Southside/ })
    .getByText('Southside')
    .click();
  await settled(page);
  await expect(heading(page)).toHaveText('Cases in Southside were declining.');

  await figure(page, 'cases').getByRole('button', { name: 'Download' }).click();
  const { body } = await downloadBy(figure(page, 'cases').getByRole('button', { name: /CSV/ }));
  expect(String(body)).toMatch(/^2024-03-01,200,/m);
  await page.getByRole('link', { name: 'See the checks' }).click();
  await page.getByRole('button', { name: /^Sampler/ }).click();
  await expect(page.getByRole('main')).toContainText(/worth [\d,]+ exact draws/);
});

test('a menu that is still loading stays open for the keyboard', async ({ page }) => {
  await page.goto('/#source=simulated&asOf=2024-03-01');
  await settled(page);
  const asked = new Promise((resolve) => page.route('**/ModelMenu-*.js', resolve));
  const button = page.getByRole('button', { name: /^Model/ });
  await button.press('Enter');
  const held = await asked;
  await page.keyboard.press('Tab');
  await expect(button).toBeFocused();
  await held.continue();
  const first = page.getByRole('button', { name: /^Automatic/ });
  await expect(first).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(first).toBeFocused();
});

test('the Outlook works by keyboard, and Present is accessible too', async ({ page }) => {
  await page.goto('/#source=simulated&asOf=2024-03-01');
  await settled(page);
  const tabTo = async (control) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press('Tab');
      if (await control.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab never reached ${control}`);
  };
  await tabTo(page.getByRole('combobox', { name: 'Region' }));
  await page.keyboard.type('yarr');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await tabTo(page.getByRole('button', { name: /^Model/ }));
  await page.keyboard.press('Enter');
  await tabTo(page.getByRole('checkbox', { name: 'Compare Changing transmission' }));
  await page.keyboard.press('Space');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: /^Model/ })).toBeFocused();
  await settled(page);
  await expect(page.getByText(/The models (disagree|broadly agree)/)).toBeVisible();

  await tabTo(figure(page, 'cases').getByRole('slider'));
  await page.keyboard.press('End');
  await expect(figure(page, 'cases').getByRole('slider')).toHaveAttribute(
    'aria-valuetext',
    /^29 Mar 2024\. .*Reported later/,
  );
  await expect(figure(page, 're').locator('.chart-tooltip')).toContainText('29 Mar 2024');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(figure(page, 'cases').getByRole('columnheader', { name: 'Reported later' })).toBeVisible();
  await page.keyboard.press('Enter');
  await tabTo(slider(page, 'As of'));
  await page.keyboard.press('ArrowLeft');
  await expect(page.locator('.dateline')).toContainText('As it looked on 29 Feb 2024');
  await settled(page);
  await expectAccessibleEverywhere(page);

  await page.goto('/#source=simulated&asOf=2024-03-01&screen=present&change=2024-03-02_0.5_0');
  await settled(page);
  await expectAccessibleEverywhere(page);
});
