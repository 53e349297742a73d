import type { Browser, Page } from '@playwright/test';
import { isoDay } from '../../src/data/days';
import type { Fitter } from '../../src/engine/result';
import { checkRegion, isScored } from '../../src/evaluation/pit-check';
import { PAPER_CHECK } from '../../src/models/hidden-sir/paper-check';
import { createNodePool } from '../../src/node/pool';
import { quantile } from '../../src/stats/summary';
import { loadShared } from '../../src/testing/shared-data';
import { type Memory, pageMemory, withBrowser } from '../browser';
import { printHeading, printTable, timed } from '../report';

const WORKERS = 2;
const AS_OF = '2020-07-27';
/** FIPS codes up to this one are the 50 states and the District of Columbia. */
const LAST_STATE = 56;
const SORT_HEADINGS = ['Region', 'Week ahead', 'Trend'];

/** On a new pool, so that the time includes starting the workers. */
async function timeBatch<Result>(
  work: (fitter: Fitter) => Promise<Result>[],
): Promise<{ value: Result[]; seconds: number }> {
  const pool = createNodePool(WORKERS);
  try {
    return await timed(() => Promise.all(work((request) => pool.fit(request, { priority: 'batch' }))));
  } finally {
    pool.close();
  }
}

async function benchBatches(): Promise<void> {
  const [world, us] = await Promise.all([loadShared('jhu-global'), loadShared('jhu-us')]);
  const { model, from, asOf, horizon, minimum } = PAPER_CHECK;
  const countries = await timeBatch((fitter) =>
    world.regions.map((series) =>
      checkRegion(fitter, { dataset: world, model, from, asOf, horizon, seed: 1 }, series, minimum),
    ),
  );
  const states = await timeBatch((fitter) =>
    us.regions
      .filter(({ level, code }) => level === 'state' && Number(code) <= LAST_STATE)
      .map(({ region }) =>
        fitter({
          dataset: us,
          region,
          model: 'state-space',
          asOf: isoDay(AS_OF),
          horizon: 7,
          seed: 1,
          brief: true,
        }),
      ),
  );
  const scored = countries.value.filter(isScored);
  const settled = states.value.filter(({ status }) => status === 'reliable');
  printHeading(`Many regions on ${WORKERS} workers`);
  printTable(
    ['Work', 'Regions', 'Reliable', 'Seconds', 'Target'],
    [
      [
        'Countries, hidden-sir, fitted and scored',
        scored.length,
        scored.filter(({ reliable }) => reliable).length,
        countries.seconds,
        '≤ 5',
      ],
      [`States, state-space, to ${AS_OF}`, states.value.length, settled.length, states.seconds, '≤ 40'],
    ],
  );
}

interface Delays {
  tasks: number[];
  /** From a click to the next paint. The browser reports only those of 16 ms or more. */
  clicks: number[];
}

function watchDelays(page: Page): Promise<{ jsonValue(): Promise<Delays> }> {
  return page.evaluateHandle(() => {
    const delays: Delays = { tasks: [0], clicks: [0] };
    const record = (into: number[], options: object): void =>
      new PerformanceObserver((list) => {
        for (const { name, duration } of list.getEntries())
          if (into === delays.tasks || name === 'click') into.push(duration);
      }).observe(options);
    record(delays.tasks, { type: 'longtask' });
    record(delays.clicks, { type: 'event', durationThreshold: 16 });
    return delays;
  });
}

/** Fits every county from the All regions screen, sorting the table every two seconds meanwhile. */
async function benchCounties(browser: Browser, url: string): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1300, height: 1500 }, serviceWorkers: 'block' });
  const finished = page.locator('.batch-progress[data-status=done]');
  await page.goto(`${url}#screen=regions&source=jhu-us&model=hidden-sir&asOf=${AS_OF}`);
  await finished.waitFor({ timeout: 0 });
  const watched = await watchDelays(page);
  const memory: Memory[] = [];
  const { seconds } = await timed(async () => {
    await page.locator('.regions-controls select').selectOption('county');
    do {
      await page.waitForTimeout(2000);
      await page
        .locator('thead button', { hasText: SORT_HEADINGS[memory.length % SORT_HEADINGS.length] })
        .click();
      memory.push(await pageMemory(browser));
    } while ((await finished.count()) === 0);
  });
  const { tasks, clicks } = await watched.jsonValue();
  printHeading('All counties in the browser, hidden-sir');
  printTable(
    ['Measure', 'Value'],
    [
      ['Status', await finished.innerText()],
      ['Seconds', seconds],
      [
        'Peak memory footprint of the page and its workers, MB (target < 500)',
        Math.max(...memory.map(({ footprint }) => footprint)),
      ],
      [
        'Peak resident size, with Chromium’s own code, MB',
        Math.max(...memory.map(({ resident }) => resident)),
      ],
      ['Main-thread tasks over 50 ms', tasks.length - 1],
      ['Longest of them, ms', Math.max(...tasks)],
      ['Sort click to paint, median ms', quantile(clicks, 0.5)],
      ['Sort click to paint, slowest ms', Math.max(...clicks)],
    ],
  );
}

export async function run(): Promise<void> {
  await benchBatches();
  await withBrowser(({ browser, mirrorUrl }) => benchCounties(browser, mirrorUrl));
}
