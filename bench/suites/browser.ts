import type { Browser, Page } from '@playwright/test';
import { holdAt, settled, slider } from '../../e2e/support/outlook';
import { median } from '../../src/stats/summary';
import { withBrowser } from '../browser';
import { printHeading, printTable } from '../report';

const RUNS = 5;
const VIEW = '#source=jhu-us&model=state-space&from=2020-03-17&asOf=2020-06-05';
const DEFAULT_VIEW = '#source=cdc-flu&region=Ohio&asOf=2025-01-11';
const MEDIAN_LINE = '[data-figure="cases"] .chart-median';

/** Milliseconds from the next such event to the end of the frame that first shows each selector, or a change in it. */
async function watch(page: Page, event: string, selectors: string[]): Promise<() => Promise<number[]>> {
  const watching = await page.evaluateHandle(
    ([event, selectors]) => {
      const state = (selector: string): string | undefined => {
        // As a set, since a scenario's baseline is the line that was already there.
        const shapes = new Set(
          [...document.querySelectorAll(selector)].map(
            (element) => element.getAttribute('d') ?? element.getAttribute('data-as-of'),
          ),
        );
        return shapes.size > 0 ? [...shapes].sort().join() : undefined;
      };
      const shown = (selector: string, since: number): Promise<number> =>
        new Promise((resolve, reject) => {
          setTimeout(() => reject(new Error(`Nothing changed in ${selector}.`)), 15_000);
          const before = state(selector);
          new MutationObserver((_, observer) => {
            if (state(selector) === undefined || state(selector) === before) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - since)));
          }).observe(document.body, { subtree: true, attributes: true, childList: true });
        });
      const times = new Promise<number[]>((resolve) => {
        const start = ({ timeStamp }: Event): void =>
          resolve(Promise.all(selectors.map((selector) => shown(selector, timeStamp))));
        addEventListener(event, start, { once: true, capture: true });
      });
      return { times };
    },
    [event, selectors] as const,
  );
  return () => watching.evaluate(({ times }) => times);
}

async function pickIllinois(page: Page): Promise<number[]> {
  await page.getByRole('combobox', { name: 'Region' }).fill('Illinois');
  const answer = '.outlook:has(.answer[data-fitted="Illinois"])';
  const times = await watch(page, 'keydown', [
    `${answer} ${MEDIAN_LINE}`,
    `${answer} .answer[data-status="reliable"]`,
  ]);
  await page.keyboard.press('Enter');
  return times();
}

async function nudge(page: Page, name: string, share: number, moved = MEDIAN_LINE): Promise<number> {
  const times = await watch(page, 'input', [moved]);
  await holdAt(page, slider(page, name), share);
  const [milliseconds] = await times();
  await page.mouse.up();
  await settled(page);
  return milliseconds;
}

/** Frames drawn, and new bands shown, per second of a steady drag. */
async function drag(page: Page): Promise<number[]> {
  const control = slider(page, 'Days infectious');
  await holdAt(page, control, 0.2);
  const { x = 0, y = 0, width = 0 } = (await control.boundingBox()) ?? {};
  const counter = await page.evaluateHandle((line) => {
    const counts = { started: performance.now(), frames: 0, bands: new Set<unknown>(), running: true };
    const tick = (): void => {
      counts.frames++;
      counts.bands.add(document.querySelector(line)?.getAttribute('d'));
      if (counts.running) requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
    return counts;
  }, MEDIAN_LINE);
  await page.mouse.move(x + 0.8 * width, y + 12, { steps: 120 });
  const rates = await counter.evaluate((counts) => {
    counts.running = false;
    return [counts.frames, counts.bands.size - 1].map(
      (count) => (1000 * count) / (performance.now() - counts.started),
    );
  });
  await page.mouse.up();
  return rates;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** From a trace, since a page is told only of tasks over 50 ms. By the clock, then in processor time. */
async function longestTask(browser: Browser, page: Page, action: () => Promise<unknown>): Promise<number[]> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await action();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = events.filter(
    ({ name, pid, tid }) =>
      name === 'RunTask' && threads.some((main) => main.pid === pid && main.tid === tid),
  );
  return (['dur', 'tdur'] as const).map((clock) => Math.max(...tasks.map((task) => task[clock] ?? 0)) / 1000);
}

export async function run(): Promise<void> {
  const runs: number[][] = [];
  await withBrowser(async ({ browser, mirrorUrl }) => {
    const open = async (seed: number, view = `${VIEW}&region=Indiana`): Promise<Page> => {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, serviceWorkers: 'block' });
      await page.goto(`${mirrorUrl}${view}&seed=${seed}`);
      await settled(page);
      return page;
    };
    for (let seed = 1; seed <= RUNS; seed++) {
      const traced = await open(seed);
      await traced.getByRole('combobox', { name: 'Region' }).fill('Illinois');
      const tasks = await longestTask(browser, traced, () => pickIllinois(traced));
      await traced.close();

      const page = await open(seed);
      const picked = await pickIllinois(page);
      const prior = await nudge(page, 'Days infectious', 0.4);
      const change = await nudge(page, 'Future transmission', 0.35);
      await page.getByRole('button', { name: 'Undo' }).click({ clickCount: 2 });
      await settled(page);
      const rates = await drag(page);
      await page.close();

      const automatic = await open(seed, DEFAULT_VIEW);
      const moves = [
        await nudge(automatic, 'Future transmission', 0.35),
        await nudge(automatic, 'Future transmission', 0.25),
        await nudge(automatic, 'Time between infections', 0.4),
        await nudge(automatic, 'As of', 0.7, '.answer'),
      ];
      runs.push([...picked, ...tasks, prior, change, ...rates, ...moves]);
      await automatic.close();
    }
  });

  const measures = [
    ['First bands after picking the region, ms', '≤ 300'],
    ['Reliable fit, ms', '≤ 2,000'],
    ['Longest main-thread task meanwhile, ms', '≤ 50'],
    ['The same in processor time, ms', ''],
    ['Bands move after a prior’s slider, ms', '≤ 50'],
    ['Bands move after the transmission slider, ms', '≤ 50'],
    ['Frames per second while dragging', '60'],
    ['New bands per second while dragging', ''],
    ['Automatic on influenza in Ohio: bands move after the transmission slider, ms', '≤ 50'],
    ['The same at its next move, ms', '≤ 50'],
    ['Bands move after the generation time’s slider, ms', '≤ 50'],
    ['New bands after the as-of slider, ms', '≤ 50'],
  ];
  printHeading(`In Chromium: state-space on Illinois, 17 March to 5 June 2020, ${RUNS} seeds`);
  printTable(
    ['Measure', 'Median', 'Lowest', 'Highest', 'Target'],
    measures.map(([label, target], i) => {
      const values = runs.map((values) => values[i]);
      return [label, median(values), Math.min(...values), Math.max(...values), target];
    }),
  );
}
