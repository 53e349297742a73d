import { expect, test } from './support';
import { finishedAnswer } from './support/app';
import { figure, slider } from './support/outlook';

const VIEW = '/#source=simulated&asOf=2024-03-10';
const pin = (name, change) => `&scenario=${encodeURIComponent(`name=${name}&change=${change}`)}`;
const PINS = pin('Masks', '2024-03-11_0.9_0') + pin('Close', '2024-03-11_0.7_0');

test('a clicker only steps, wherever the focus was left', async ({ page }) => {
  await page.goto(`${VIEW}${PINS}&screen=present`);
  await finishedAnswer(page);
  await expect(page.locator('.scenario-figures')).toContainText('The forecastBaseline');
  const [current, transmission] = [
    page.locator('[aria-current="step"]'),
    slider(page, 'Future transmission'),
  ];
  await transmission.press('PageDown');
  await expect(transmission).toHaveAttribute('aria-valuetext', '−10%');
  await transmission.press('ArrowLeft');
  await expect(transmission).toHaveAttribute('aria-valuetext', '−15%');
  await transmission.press('PageDown');
  await expect(current).toHaveText('Close');
  await expect(transmission).toHaveAttribute('aria-valuetext', '−30%');
  await figure(page, 'cases').getByRole('slider').press('PageUp');
  await expect(current).toHaveText('Masks');
});

for (const [what, link, words] of [
  ['is past', `${VIEW}&change=2024-03-01_0.7_0`, 'it counts twice'],
  ['runs away', '/#source=examples&asOf=40&change=41_2_0', 'Do not quote'],
  ['comes too late', `${VIEW}&change=2024-04-07_0.5_0`, 'Too late to show by 7 Apr'],
  [
    'the model cannot apply',
    `${VIEW}&model=ensemble${PINS}&change=2024-03-11_0.7_0`,
    'cannot apply a change',
  ],
])
  test(`a slide tells of a change that ${what}`, async ({ page }) => {
    await page.goto(`${link}&screen=present`);
    expect(await finishedAnswer(page)).not.toContain('0 to 0');
    await expect(figure(page, 'cases')).not.toContainText('million');
    await expect(page.getByText(words).filter({ visible: true })).toBeInViewport();
  });
