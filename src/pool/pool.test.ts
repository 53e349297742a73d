import { afterEach, expect, it, vi } from 'vitest';
import { paperScenarios } from '../data/sources/paper-scenarios';
import { createLocalFitter, fitNow } from '../engine/fit-now';
import { FitHost } from '../engine/host';
import { model } from '../models/state-space/model';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { simulateWave } from '../testing/richards';
import { Pool } from './pool';
import { serveHost } from './serve-host';

const dataset = datasetOf([...paperScenarios(), seriesOf([1, 2], { start: 0 })], { dated: false });
const request = (index, rest = {}) => ({
  dataset,
  region: dataset.regions[index].region,
  model: 'state-space',
  asOf: 20,
  horizon: 7,
  seed: 1,
  ...rest,
});

let pools = [];
afterEach(() => {
  for (const pool of pools) pool.close();
  pools = [];
  vi.restoreAllMocks();
});

/** Workers on this thread, behind real message ports. */
function poolOf(size) {
  const workers = [];
  const pool = new Pool((onDeath) => {
    const { port1, port2 } = new MessageChannel();
    serveHost(port2);
    const terminate = () => port2.close();
    workers.push({ kill: () => [terminate(), onDeath('killed')] });
    return { endpoint: port1, terminate };
  }, size);
  pools.push(pool);
  return { pool, workers };
}

it('gives the same result at any pool size and priority, and on the calling thread', async () => {
  const expected = await fitNow(request(0));
  expect(expected.status).toBe('reliable');
  expect(await poolOf(1).pool.fit(request(0), { priority: 'batch' })).toEqual(expected);
  expect(await poolOf(3).pool.fit(request(0), { onUpdate() {} })).toEqual(expected);
});

it('gives the same direct draws with a chain running beside them for first bands', async () => {
  const direct = request(0, { model: 'renewal', asOf: 60 });
  const expected = await fitNow(direct);
  expect(expected.convergence.independent).toBe(true);
  for (const size of [1, 2]) expect(await poolOf(size).pool.fit(direct, { onUpdate() {} })).toEqual(expected);
});

it('gives the same regions of a group fitted in two stages, whichever worker and order they come in', async () => {
  const rng = new Rng(1);
  const curve = { size: 5000, rate: 0.2, lag: 25, shape: 1 };
  const regions = Array.from({ length: 60 }, (_, i) => simulateWave(curve, 49, rng, { region: `R${i}` }));
  const group = { dataset: datasetOf(regions), model: 'richards', horizon: 7, seed: 1 };
  const { pool } = poolOf(3);
  const results = await Promise.all(['R3', 'R1', 'R2'].map((region) => pool.fit({ ...group, region })));
  const local = createLocalFitter();
  for (const result of results.reverse())
    expect(result).toEqual(await local({ ...group, region: result.region }));
  expect(await pool.draws({ ...group, region: 'R1' })).toMatchObject({ chains: 4 });
});

it('streams provisional results, then serves another horizon and the draws from its cache', async () => {
  const { pool } = poolOf(2);
  const updates = [];
  const result = await pool.fit(request(0), { onUpdate: (update) => updates.push(update) });
  expect(updates[0]).toMatchObject({ status: 'sampling', region: result.region });
  expect(updates[0].convergence.draws).toBeLessThan(result.convergence.draws);

  const advance = vi.spyOn(FitHost.prototype, 'advance');
  expect((await pool.fit(request(0, { horizon: 30 }))).parameters).toEqual(result.parameters);
  const table = await pool.draws(request(0));
  expect(table.chains * table.drawsPerChain).toBe(result.convergence.draws);
  expect(advance).not.toHaveBeenCalled();
});

it('stops an aborted fit, drops its late results and frees it', async () => {
  const { pool } = poolOf(1);
  const [advance, close] = [vi.spyOn(FitHost.prototype, 'advance'), vi.spyOn(FitHost.prototype, 'close')];
  const controller = new AbortController();
  let slicesAtAbort = 0;
  const onUpdate = vi.fn(() => {
    controller.abort();
    slicesAtAbort = advance.mock.calls.length;
  });
  await expect(pool.fit(request(0), { signal: controller.signal, onUpdate })).rejects.toMatchObject({
    name: 'AbortError',
  });
  await vi.waitFor(() => expect(close).toHaveBeenCalled());
  expect(advance.mock.calls.length - slicesAtAbort).toBeLessThanOrEqual(2);
  expect(onUpdate).toHaveBeenCalledOnce();
});

it('puts the region on screen before batch work', async () => {
  // Slices end by the clock, and on a fast machine these fits would be over in too few to take turns.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1));
  const { pool } = poolOf(1);
  const order = [];
  const submit = (index, priority) => pool.fit(request(index), { priority }).then(() => order.push(index));
  await Promise.all([submit(0, 'batch'), submit(1, 'batch'), submit(2, 'screen')]);
  expect(order[0]).toBe(2);
});

it('replaces a worker that dies, with the same result', async () => {
  const { pool, workers } = poolOf(2);
  const onUpdate = () => workers.length === 2 && workers[1].kill();
  expect(await pool.fit(request(1), { onUpdate })).toEqual(await fitNow(request(1)));
  expect(workers).toHaveLength(3);
});

it('gives up on workers that keep dying', async () => {
  const pool = new Pool((onDeath) => {
    setTimeout(() => onDeath('no memory'));
    return { endpoint: new MessageChannel().port1, terminate() {} };
  }, 1);
  await expect(pool.fit(request(0))).rejects.toThrow('A background worker stopped: no memory');
});

it('returns a refusal, and throws on a malformed request', async () => {
  const { pool } = poolOf(1);
  expect(await pool.fit(request(3))).toMatchObject({
    status: 'refused',
    reason: expect.stringMatching(/100th case/),
  });
  await expect(pool.fit(request(0, { horizon: 61 }))).rejects.toMatchObject({ name: 'InputError' });
});

it.each([
  ['draws', { minDraws: 20, maxDraws: 40 }],
  ['time', { minDraws: 1e9, maxDraws: 1e9, maxSeconds: 1 }],
])('says so when the cap on %s ends a fit', async (stoppedBy, plan) => {
  vi.spyOn(model, 'plan').mockReturnValue({ chains: 2, ...plan });
  // Chains that never meet.
  const sample = model.sample;
  vi.spyOn(model, 'sample').mockImplementation(function* (problem, chain) {
    for (const draw of sample(problem, chain)) yield draw?.with(0, 9 + chain.index + chain.rng.uniform());
  });
  expect(await poolOf(1).pool.fit(request(0))).toMatchObject({
    status: 'unreliable',
    convergence: { stoppedBy },
  });
});
