// The command line and the page from cold, beside those of an earlier release.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { range, transpose } from 'd3-array';
import { startServer } from '../../src/node/server';
import { median } from '../../src/stats/summary';
import { mirror } from '../../src/testing/shared-data';
import { pageMemory, withBrowser } from '../browser';
import { BANDS } from '../first-load';
import { builtRelease, type FitJson, fitWith, RELEASE } from '../release';
import { printHeading, printTable } from '../report';

const FLU = '--source cdc-flu --as-of 2025-01-11';
const ILLINOIS = '--source jhu-us --region Illinois --as-of 2020-06-05';

/** That release had no `auto`. Its Outlook and its map waited for `renewal`. */
const CASES = [
  {
    name: 'Illinois, one worker',
    model: 'state-space',
    flags: `${ILLINOIS} --from 2020-03-17 --workers 1`,
    runs: 31,
  },
  { name: 'Ohio', model: 'auto', earlier: 'renewal', flags: `${FLU} --region Ohio`, runs: 3 },
  { name: '52 states', model: 'renewal', flags: `${FLU} --level state`, runs: 3 },
  {
    name: 'Italy with its peers',
    model: 'richards',
    flags: '--source jhu-global --region Italy --as-of 2020-05-14',
    runs: 3,
  },
  {
    name: 'All 170 countries',
    model: 'richards',
    flags: '--source jhu-global --level country --as-of 2020-05-14',
    runs: 1,
  },
  { name: 'Illinois', model: 'velocity', flags: ILLINOIS, runs: 3 },
];

/** Medians over seeds, as some need more draws. Seconds are of fitting, without reading the data. */
function measure(fits: FitJson[]): Measured {
  const over = (value: (fit: FitJson) => number): number => median(fits.map(value));
  return {
    seconds: over(({ seconds }) => seconds),
    essPerSecond: over(
      ({ seconds, regions }) => Math.min(...(regions[0].series.re?.ess ?? [Number.NaN])) / seconds,
    ),
    unreliable: over(({ regions }) => regions.filter(({ reliable }) => !reliable).length),
  };
}

interface Measured {
  seconds: number;
  essPerSecond: number;
  unreliable: number;
}

const OUTLOOK = '.reliability[data-status="reliable"][data-busy="false"]';
const MAP = '.batch-progress[data-status="done"]';
const SCREENS = [
  ['Automatic, Ohio: final', '#source=cdc-flu&asOf=2025-01-11&region=Ohio', OUTLOOK],
  [
    'Automatic, the map of 52 states',
    '#source=cdc-flu&asOf=2025-01-11&region=Ohio&screen=regions&p.group=state',
    MAP,
  ],
  ['velocity, Illinois: first bands', '#source=jhu-us&asOf=2020-06-05&region=Illinois&model=velocity', BANDS],
];
/** These show once the data have arrived. */
const WAITING = '.answer, .regions-headline';
const AREAS = '#source=cdc-visits&asOf=2025-01-11&screen=regions&p.group=region';

interface Visit {
  /** From navigation, so with the download over loopback. */
  seconds: number;
  sinceData: number;
  footprint: number;
  text: string;
}

async function visit(browser: Browser, url: string, final: string): Promise<Visit> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  await page.addInitScript(
    (selectors) =>
      new MutationObserver(() => {
        for (const selector of selectors)
          if (performance.getEntriesByName(selector).length === 0 && document.querySelector(selector))
            performance.mark(selector);
      }).observe(document, { subtree: true, childList: true, attributes: true }),
    [WAITING, final],
  );
  // A new window first draws its own controls, which takes one of two cores for most of a second.
  await setTimeout(1000);
  await page.goto(url);
  const timeOf = (name: string): Promise<number | undefined> =>
    page.evaluate((mark) => performance.getEntriesByName(mark)[0]?.startTime, name);
  let [footprint, ended] = [0, undefined as number | undefined];
  while (ended === undefined) {
    await setTimeout(1000);
    footprint = Math.max(footprint, (await pageMemory(browser)).footprint);
    ended = await timeOf(final);
  }
  const [began, text] = [
    Number(await timeOf(WAITING)),
    String(await page.locator(final).first().textContent()),
  ];
  await page.close();
  return { seconds: ended / 1000, sinceData: (ended - began) / 1000, footprint, text };
}

async function comparePages(release: string, browser: Browser, url: string): Promise<void> {
  const earlier = await startServer({ web: join(release, 'dist/web'), mirror });
  const rows = [];
  try {
    for (const [name, view, final] of SCREENS) {
      const [before, now]: Visit[][] = [[], []];
      for (let k = 0; k < 5; k++) {
        before.push(await visit(browser, earlier.url + view, final));
        now.push(await visit(browser, url + view, final));
      }
      for (const clock of ['seconds', 'sinceData'] as const) {
        const [then, today] = [before, now].map((visits) => median(visits.map((each) => each[clock])));
        rows.push([name, clock === 'seconds' ? 'navigation' : 'the data', then, today, then / today]);
      }
    }
  } finally {
    await earlier.close();
  }
  printHeading(`A cold page, beside release ${RELEASE}`);
  printTable(['Screen', 'From', 'That release, s', 'Now, s', 'Times faster'], rows);
  const { seconds, footprint, text } = await visit(browser, url + AREAS, MAP);
  printTable(['Health service areas', 'Seconds', 'Peak footprint, MB'], [[text, seconds, footprint]]);
}

export async function run(): Promise<void> {
  const release = builtRelease();
  await withBrowser(({ browser, mirrorUrl }) => comparePages(release, browser, mirrorUrl));
  printHeading(`A cold \`fit\`, beside release ${RELEASE}`);
  printTable(
    [
      'Model',
      'Work',
      'That release, s',
      'Now, s',
      'Times faster',
      'Times the ESS of Re per second',
      'Unreliable, then and now',
    ],
    CASES.map(({ name, model, earlier = model, flags, runs }) => {
      // In turns, since the machine's speed drifts.
      const pairs = range(runs).map((k) => {
        const args = [...flags.split(' '), '--seed', `${k + 1}`];
        return [fitWith(release, ['--model', earlier, ...args]), fitWith('.', ['--model', model, ...args])];
      });
      const [before, now] = transpose<FitJson>(pairs).map(measure);
      const ess = now.essPerSecond / before.essPerSecond;
      return [
        model,
        name,
        before.seconds,
        now.seconds,
        before.seconds / now.seconds,
        ess || '',
        `${before.unreliable}, ${now.unreliable}`,
      ];
    }),
  );
}
