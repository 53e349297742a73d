// The command line and the page from cold, beside those of an earlier release.
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { startServer } from '../../src/node/server';
import { median } from '../../src/stats/summary';
import { mirror } from '../../src/testing/shared-data';
import { pageMemory, withBrowser } from '../browser';
import { builtRelease, fitWith, RELEASE } from '../release';
import { printHeading, printTable, timed } from '../report';

const FLU = '--source cdc-flu --as-of 2025-01-11';
const ILLINOIS = '--source jhu-us --region Illinois --as-of 2020-06-05';

/** That release had no `auto`. Its Outlook and its map waited for `renewal`. */
const CASES = [
  {
    name: 'Illinois, one worker',
    model: 'state-space',
    flags: `${ILLINOIS} --from 2020-03-17 --workers 1`,
    runs: 7,
  },
  { name: 'Ohio', model: 'auto', earlier: 'renewal', flags: `${FLU} --region Ohio`, runs: 3 },
  { name: '52 states', model: 'auto', earlier: 'renewal', flags: `${FLU} --level state`, runs: 1 },
  { name: '52 states', model: 'renewal', flags: `${FLU} --level state`, runs: 1 },
  {
    name: 'Italy with its peers',
    model: 'richards',
    flags: '--source jhu-global --region Italy --as-of 2020-05-14',
    runs: 1,
  },
  { name: 'Illinois', model: 'velocity', flags: ILLINOIS, runs: 3 },
];

const measured = new Map<string, number>();

/** Seconds of fitting, without reading the data. Each run has its own seed, as some need more draws. */
function secondsOf(folder: string, model: string, flags: string, runs: number): number {
  const args = ['--model', model, ...flags.split(' ')];
  const once = (_: unknown, k: number): number => fitWith(folder, [...args, '--seed', `${k + 1}`]).seconds;
  const seconds = measured.get([folder, ...args].join()) ?? median(Array.from({ length: runs }, once));
  measured.set([folder, ...args].join(), seconds);
  return seconds;
}

const OUTLOOK = '.reliability[data-status="reliable"][data-busy="false"]';
const MAP = '.batch-progress[data-status="done"]';
const SCREENS = [
  ['Outlook for Ohio', '#source=cdc-flu&asOf=2025-01-11&region=Ohio', OUTLOOK],
  ['The map of 52 states', '#source=cdc-flu&asOf=2025-01-11&region=Ohio&screen=regions&p.group=state', MAP],
];
const AREAS = '#source=cdc-visits&asOf=2025-01-11&screen=regions&p.group=region';

/** From navigation, so with the download over loopback. */
async function visit(
  browser: Browser,
  url: string,
  final: string,
): Promise<{ seconds: number; footprint: number; text: string }> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  let footprint = 0;
  const { seconds } = await timed(async () => {
    await page.goto(url);
    for (let found = false; !found; ) {
      found = await page
        .waitForFunction((selector) => document.querySelector(selector), final, { timeout: 1000 })
        .then(
          () => true,
          () => false,
        );
      footprint = Math.max(footprint, (await pageMemory(browser)).footprint);
    }
  });
  const text = await page.locator(final).innerText();
  await page.close();
  return { seconds, footprint, text };
}

async function comparePages(release: string, browser: Browser, url: string): Promise<void> {
  const earlier = await startServer({ web: join(release, 'dist/web'), mirror });
  const rows = [];
  try {
    for (const [name, view, final] of SCREENS) {
      const [before, now]: number[][] = [[], []];
      for (let k = 0; k < 3; k++) {
        before.push((await visit(browser, earlier.url + view, final)).seconds);
        now.push((await visit(browser, url + view, final)).seconds);
      }
      rows.push([name, median(before), median(now), median(before) / median(now)]);
    }
  } finally {
    await earlier.close();
  }
  printHeading(`Automatic in a cold page, from navigation, beside release ${RELEASE}`);
  printTable(['Screen', 'That release, s', 'Now, s', 'Times faster'], rows);
  const { seconds, footprint, text } = await visit(browser, url + AREAS, MAP);
  printTable(['Health service areas', 'Seconds', 'Peak footprint, MB'], [[text, seconds, footprint]]);
}

export async function run(): Promise<void> {
  const release = builtRelease();
  await withBrowser(({ browser, mirrorUrl }) => comparePages(release, browser, mirrorUrl));
  printHeading(`A cold \`fit\`, beside release ${RELEASE}`);
  printTable(
    ['Model', 'Work', 'That release, s', 'Now, s', 'Times faster'],
    CASES.map(({ name, model, earlier = model, flags, runs }) => {
      const [before, now] = [secondsOf(release, earlier, flags, runs), secondsOf('.', model, flags, runs)];
      return [model, name, before, now, before / now];
    }),
  );
}
