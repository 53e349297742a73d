import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

/** Waits until every fit on show has ended reliably, and returns the answer and the key figures. */
export async function finishedAnswer(page: Page): Promise<string> {
  await expect(page.locator('.reliability[data-status="reliable"][data-busy="false"]')).toBeVisible({
    timeout: 90_000,
  });
  return (await page.locator('.answer, .outlook-figures').allTextContents()).join(' ');
}

/** Presses the button and returns the file that it saves. */
export async function downloadBy(button: Locator): Promise<{ name: string; body: Buffer }> {
  const [download] = await Promise.all([
    button.page().waitForEvent('download', { timeout: 90_000 }),
    button.click(),
  ]);
  return { name: download.suggestedFilename(), body: await readFile(await download.path()) };
}

/** Presses the button, and answers its file chooser with this file. */
export async function giveFile(page: Page, label: string, name: string, text: string): Promise<void> {
  const button = page.getByRole('button', { name: label, exact: true });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles({ name, mimeType: '', buffer: Buffer.from(text) });
}
