import { MODELS } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import { fitted } from '../../src/testing/datasets';
import { askedCase, inChild } from '../child';
import { illinoisRequest } from '../illinois';
import { type Cell, printHeading, printTable, timed } from '../report';

async function measure(model: string): Promise<Cell[]> {
  const request = { ...(await illinoisRequest()), model, from: undefined };
  const pool = createNodePool(1);
  const before = process.memoryUsage.rss();
  let peak = before;
  const watch = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss());
  }, 10);
  const started = performance.now();
  let firstBands: number | undefined;
  const onUpdate = (): void => {
    firstBands ??= performance.now() - started;
  };
  const { value, seconds } = await timed(async () => fitted(await pool.fit(request, { onUpdate })));
  clearInterval(watch);
  pool.close();
  const { lowestEss } = value.convergence;
  return [
    model,
    value.status,
    firstBands ?? 1000 * seconds,
    seconds,
    lowestEss / seconds,
    (peak - before) / 1e6,
  ];
}

export async function run(): Promise<void> {
  if (askedCase) return console.log(JSON.stringify(await measure(askedCase)));
  const rows = MODELS.map(({ id }) => inChild<Cell[]>('models', id));
  printHeading(
    'Every model: Illinois as of 5 June 2020, on one worker from cold. Joint models fit all states.',
  );
  printTable(
    [
      'Model',
      'Status',
      'First bands, ms',
      'Seconds',
      'Lowest bulk or tail ESS per second',
      'Added memory, MB',
    ],
    rows,
  );
}
