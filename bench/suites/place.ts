import type { Browser } from '@playwright/test';
import { median } from '../../src/stats/summary';
import { pageMemory, withBrowser } from '../browser';
import { printHeading, printTable } from '../report';

const RUNS = 3;
const VIEW = '#source=cdc-visits&screen=place&region=Harris, Texas&asOf=2025-01-11';

/** Seconds from the download's end to three final cards, and the peak footprint in megabytes. */
async function visit(browser: Browser, url: string): Promise<number[]> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  let arrived = Number.NaN;
  page.context().on('requestfinished', (request) => {
    if (request.url().endsWith('.parquet')) arrived = performance.now();
  });
  await page.goto(url + VIEW);
  let ended: number | undefined;
  const cards = page
    .waitForFunction(() => document.querySelectorAll('.place-card[data-status="reliable"]').length === 3)
    .finally(() => {
      ended = performance.now();
    });
  let peak = 0;
  while (ended === undefined) {
    peak = Math.max(peak, (await pageMemory(browser)).footprint);
    await page.waitForTimeout(100);
  }
  await cards;
  await page.close();
  return [(ended - arrived) / 1000, peak];
}

export async function run(): Promise<void> {
  const runs: number[][] = [];
  await withBrowser(async ({ browser, mirrorUrl }) => {
    for (let k = 0; k < RUNS; k++) runs.push(await visit(browser, mirrorUrl));
  });
  printHeading(`My place: Harris, Texas as of 11 January 2025, from a cold page, ${RUNS} visits`);
  printTable(
    ['Measure', 'Median', 'Highest', 'Target'],
    [
      ['Three final cards after the data arrive, s', '≤ 3'],
      ['Peak footprint of the page and its workers, MB', '< 400'],
    ].map(([label, target], i) => {
      const values = runs.map((values) => values[i]);
      return [label, median(values), Math.max(...values), target];
    }),
  );
}
