import { execFileSync } from 'node:child_process';
import { type Browser, chromium } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';
import { startServer } from '../src/cli/server';
import { mirror } from '../src/testing/shared-data';

export interface BrowserBench {
  browser: Browser;
  /** The production build, without and with the mirror. Both end with a slash. */
  url: string;
  mirrorUrl: string;
}

let built = false;

/** Builds the page, unless CURVECAST_WEB names a build, then serves it and opens Chromium. */
export async function withBrowser<Result>(use: (bench: BrowserBench) => Promise<Result>): Promise<Result> {
  const web = process.env.CURVECAST_WEB || 'dist/web';
  if (!process.env.CURVECAST_WEB && !built) execFileSync(process.execPath, ['scripts/build.js']);
  built = true;
  const browser = await chromium.launch(launchOptions());
  const [plain, mirrored] = await Promise.all([startServer({ web }), startServer({ web, mirror })]);
  try {
    return await use({ browser, url: plain.url, mirrorUrl: mirrored.url });
  } finally {
    await Promise.all([browser.close(), plain.close(), mirrored.close()]);
  }
}
