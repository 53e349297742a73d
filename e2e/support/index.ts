import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { startServer } from '../../src/node/server';
import { hasSharedData, mirror } from '../../src/testing/shared-data';

export { expect };

export const webFolder = resolve(process.env.CURVECAST_WEB || 'dist/web');
export const PHONE = { width: 360, height: 740 };

interface Fixtures {
  /** The address of a server with the mirror. A test that asks for it is skipped where there is none. */
  mirrorURL: string;
  /** Uncaught errors and policy violations. Any that are left at the end fail the test. */
  pageErrors: string[];
}

/** In an ordinary Firefox, Playwright's `fill` sets the text without the event that React listens for. */
async function fillAsTyped(this: Locator, text: string): Promise<void> {
  await this.focus();
  await this.evaluate((field: HTMLInputElement, value) => {
    Reflect.set(Object.getPrototypeOf(field), 'value', value, field);
    field.dispatchEvent(new InputEvent('input', { bubbles: true }));
  }, text);
}

/** `page.goto('/')` opens the build as a plain static host serves it, without a mirror. */
export const test = base.extend<Fixtures, { servers: { plain: string; mirrored: string } }>({
  servers: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      if (!existsSync(join(webFolder, 'index.html')))
        throw new Error(`No build in ${webFolder}. Run: npm run build`);
      const plain = await startServer({ web: webFolder });
      const mirrored = await startServer({ web: webFolder, mirror });
      await use({ plain: plain.url, mirrored: mirrored.url });
      await Promise.all([plain.close(), mirrored.close()]);
    },
    { scope: 'worker' },
  ],
  page: ({ page, browserName }, use) => {
    if (browserName === 'firefox') Object.getPrototypeOf(page.locator('body')).fill = fillAsTyped;
    return use(page);
  },
  baseURL: ({ servers }, use) => use(servers.plain),
  mirrorURL: async ({ servers }, use, testInfo) => {
    testInfo.skip(!hasSharedData, 'Needs the public data: set CURVECAST_MIRROR.');
    await use(servers.mirrored);
  },
  pageErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on('weberror', (event) => errors.push(String(event.error())));
      context.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) errors.push(message.text());
      });
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/** No violation of WCAG 2.2 AA that axe can find, in the page's current colour scheme and size. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
    .analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
  );
  expect(found).toEqual([]);
}

export async function expectNoSidewaysScroll(page: Page): Promise<void> {
  const overflow = () =>
    page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  await expect.poll(overflow, { timeout: 5000 }).toBeLessThanOrEqual(0);
}

/** Checks the page as it is in light, then at 360 px in dark, and puts size and scheme back. */
export async function expectAccessibleEverywhere(page: Page): Promise<void> {
  const size = page.viewportSize() ?? PHONE;
  await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize(PHONE);
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: null, reducedMotion: null });
  await page.setViewportSize(size);
}
