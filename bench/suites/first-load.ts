import type { Browser } from '@playwright/test';
import { median } from 'd3-array';
import { hasSharedData } from '../../src/testing/shared-data';
import { withBrowser } from '../browser';
import { BANDS, firstLoadScripts, SCRIPT_BUDGET, type Script, totalSize } from '../first-load';
import { printHeading, printTable } from '../report';

const VISITS = 5;

/** Milliseconds from navigation to the frame that shows a band, in a browser profile with nothing cached. */
async function firstBands(browser: Browser, url: string, slowdown: number): Promise<number> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
  await page.addInitScript((selector) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => performance.mark('bands')));
    });
    observer.observe(document, { childList: true, subtree: true });
  }, BANDS);
  await page.goto(url);
  const time = await page.waitForFunction(() => performance.getEntriesByName('bands')[0]?.startTime, null, {
    polling: 200,
  });
  return time.jsonValue().finally(() => page.close());
}

async function scriptsAt(browser: Browser, url: string): Promise<Script[]> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  return firstLoadScripts(page, url).finally(() => page.close());
}

export async function run(): Promise<void> {
  printHeading('First load');
  await withBrowser(async ({ browser, url, mirrorUrl }) => {
    const scripts = await scriptsAt(browser, url);
    printTable(
      ['Script, workers included', 'Gzipped (kB)'],
      [
        ...scripts.map(({ name, gzipped }) => [name, gzipped / 1000]),
        [`Total (at most ${SCRIPT_BUDGET / 1000})`, totalSize(scripts) / 1000],
      ],
    );

    if (hasSharedData) {
      const size = totalSize(await scriptsAt(browser, mirrorUrl)) / 1000;
      console.log(
        `\nWith a mirror, where the page opens on a public source and loads its reader: ${size.toFixed(1)} kB.`,
      );
    }

    const rows = [];
    for (const [slowdown, label, target] of [
      [1, 'None', ''],
      [4, '4×', '2,500'],
    ] as const) {
      const times = [];
      for (let visit = 0; visit < VISITS; visit++) times.push(await firstBands(browser, url, slowdown));
      rows.push([label, median(times) as number, Math.max(...times), target]);
    }
    printTable(
      ['CPU throttling', `First bands, median of ${VISITS} (ms)`, 'Slowest (ms)', 'Target (ms)'],
      rows,
    );
    console.log('\nCold cache, over loopback. Chromium throttles the page’s own thread, not its workers.');
  });
}
