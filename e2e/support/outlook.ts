import { expect, type Locator, type Page } from '@playwright/test';

export const heading = (page: Page): Locator => page.getByRole('heading', { level: 1 });
export const figure = (page: Page, name: string): Locator => page.locator(`[data-figure="${name}"]`);
export const slider = (page: Page, name: string): Locator => page.getByRole('slider', { name, exact: true });

/** Waits until every fit on show has ended, the main one reliably. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator('.reliability[data-busy="false"]')).toHaveAttribute('data-status', 'reliable', {
    timeout: 90_000,
  });
}

export async function pickRegion(page: Page, name: string): Promise<void> {
  const picker = page.getByRole('combobox', { name: 'Region', exact: true });
  await picker.fill(name);
  await picker.press('Enter');
}

/** The figures that the Outlook states: the sentence, the key figures, the charts' summaries and the tables. */
export function numbers(page: Page): Promise<string[]> {
  return page.locator('.answer, .outlook-figures, .figure-summary, .line-table').allTextContents();
}

/** Holds a slider's thumb at a share of its track. `page.mouse.up()` lets go. */
export async function holdAt(page: Page, control: Locator, share: number): Promise<void> {
  await control.scrollIntoViewIfNeeded();
  const box = await control.boundingBox();
  if (!box) throw new Error('The slider is not on the page.');
  await page.mouse.move(box.x + 9 + (box.width - 18) * share, box.y + box.height / 2);
  await page.mouse.down();
}
