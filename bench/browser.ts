import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Browser, chromium } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';
import { startServer } from '../src/node/server';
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

export interface Memory {
  /** What the page has allocated, as Chromium's task manager shows it. */
  footprint: number;
  /** That, with the browser's own program code and shared buffers. */
  resident: number;
}

/** In megabytes, of the page's process, which holds its workers too. Only Linux tells; elsewhere it is NaN. */
export async function pageMemory(browser: Browser): Promise<Memory> {
  if (process.platform !== 'linux') return { footprint: Number.NaN, resident: Number.NaN };
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const statuses = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => readFileSync(`/proc/${id}/status`, 'utf8'));
  const largest = (field: string): number =>
    (Math.max(...statuses.map((status) => Number.parseInt(status.split(`${field}:`)[1], 10))) * 1024) / 1e6;
  return { footprint: largest('RssAnon') + largest('VmSwap'), resident: largest('VmHWM') };
}
