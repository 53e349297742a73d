import { expect, test } from './support';
import { settled } from './support/outlook';

const WARM_UP = 60;
const MOVES = 300;

test('after 300 region switches and slider drags, memory and worker count are flat', async ({
  page,
  context,
}) => {
  test.slow();
  await page.goto('/#source=simulated&asOf=2024-02-10&horizon=7');
  await settled(page);
  await page.getByRole('combobox', { name: 'Region' }).click();
  const regions = await page.getByRole('option').allTextContents();
  await page.keyboard.press('Escape');
  const devtools = await context.newCDPSession(page);

  // In the page, since a round trip for every event would take minutes. One move in ten waits for its bands.
  const move = (count) =>
    page.evaluate(
      async ({ count, regions }) => {
        const frame = () => new Promise(requestAnimationFrame);
        const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
        for (let i = 0; i < count; i++) {
          if (i % 2 === 0) {
            const link = new URLSearchParams(location.hash.slice(1));
            link.set('region', regions[(i / 2) % regions.length]);
            location.replace(`#${link}`);
          } else {
            const input = document.querySelector('.setting input[type="range"]');
            input.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
            setValue.call(input, 30 + (i % 37));
            input.dispatchEvent(new Event('input', { bubbles: true }));
            await frame();
            input.dispatchEvent(new PointerEvent('pointerup', { bubbles: true }));
          }
          do await frame();
          while (i % 10 === 0 && document.querySelector('.answer[data-status="loading"]'));
        }
      },
      { count, regions },
    );
  const measure = async () => {
    await settled(page);
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    const { nodes } = await devtools.send('Memory.getDOMCounters');
    return {
      workers: page.workers().length,
      nodes,
      pageMb: (usedSize + backingStorageSize) / 1e6,
      workersMb: await workersMegabytes(page, devtools),
    };
  };

  await move(WARM_UP);
  const before = await measure();
  await move(MOVES);
  const after = await measure();
  test.info().annotations.push({ type: 'memory', description: JSON.stringify({ before, after }) });
  expect(after.workers).toBe(before.workers);
  expect(after.nodes).toBeLessThan(before.nodes * 1.1);
  expect(after.pageMb - before.pageMb).toBeLessThan(2);
  // The pool keeps its 16 latest posteriors, of under 1 MB each here.
  expect(after.workersMb - before.workersMb).toBeLessThan(16);
});

/** Playwright has no session with a worker, so the page's session passes the commands on. */
async function workersMegabytes(page, devtools) {
  const { targetInfos } = await devtools.send('Target.getTargets');
  const workers = targetInfos.filter(({ type }) => type === 'worker');
  expect(workers).toHaveLength(page.workers().length);
  let bytes = 0;
  for (const { targetId } of workers) {
    const { sessionId } = await devtools.send('Target.attachToTarget', { targetId, flatten: false });
    const ask = (method) =>
      new Promise((resolve) => {
        devtools.on('Target.receivedMessageFromTarget', ({ message }) => {
          const reply = JSON.parse(message);
          if (reply.id) resolve(reply.result);
        });
        devtools.send('Target.sendMessageToTarget', {
          sessionId,
          message: JSON.stringify({ id: 1, method }),
        });
      });
    await ask('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await ask('Runtime.getHeapUsage');
    bytes += usedSize + backingStorageSize;
    await devtools.send('Target.detachFromTarget', { sessionId });
  }
  return bytes / 1e6;
}
