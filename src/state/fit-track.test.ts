import { describe, expect, it } from 'vitest';
import { datasetOf, seriesOf } from '../testing/datasets';
import { FitTrack } from './fit-track';

const base = {
  dataset: datasetOf([seriesOf([1])]),
  region: 'Testland',
  model: 'renewal',
  horizon: 28,
  seed: 1,
};
const withMean = (generationMean) => ({ ...base, settings: { generationMean } });
const result = (status, mark) => ({ status, series: {}, weeks: {}, lastDraw: Float64Array.of(mark) });

function setUp() {
  const calls = [];
  const fit = (request, options) =>
    new Promise((resolve, reject) => calls.push({ request, ...options, resolve, reject }));
  const settle = async (index, outcome) => {
    calls[index].resolve(outcome);
    await Promise.resolve();
  };
  return { calls, settle, track: new FitTrack({ fit }, () => undefined) };
}

describe('FitTrack', () => {
  it('keeps the old result, marked stale, until the new fit answers', async () => {
    const { calls, settle, track } = setUp();
    track.want(base, false);
    track.want({ ...base }, false);
    expect(calls).toHaveLength(1);
    await settle(0, result('reliable', 1));
    track.want(withMean(6), false);
    expect(track.read(withMean(6))).toMatchObject({
      status: 'sampling',
      stale: true,
      result: result('reliable', 1),
    });
    calls[1].onUpdate(result('sampling', 2));
    expect(track.read(withMean(6))).toMatchObject({ stale: false, result: result('sampling', 2) });
  });

  it('takes over another line’s final answer to the same request, and no other', async () => {
    const [first, second] = [setUp(), setUp()];
    first.track.want(base, false);
    first.calls[0].onUpdate(result('sampling', 1));
    second.track.inherit(base, first.track);
    expect(second.track.read(base).result).toBeUndefined();
    await first.settle(0, result('reliable', 2));
    second.track.inherit(withMean(6), first.track);
    expect(second.track.read(withMean(6)).result).toBeUndefined();
    second.track.inherit(base, first.track);
    second.track.want(base, true);
    expect(second.track.read(base)).toMatchObject({ status: 'reliable', result: result('reliable', 2) });
    expect(second.calls).toHaveLength(0);
  });

  it('aborts a superseded fit and drops its late result', async () => {
    const { calls, settle, track } = setUp();
    track.want(withMean(5), false);
    track.want(withMean(6), false);
    await settle(0, result('reliable', 1));
    expect(calls[0].signal.aborted).toBe(true);
    expect(track.read(withMean(6))).toMatchObject({ status: 'loading', result: undefined });
  });

  it('previews a drag from warm starts, skips the moves in between, and fits cold on release', async () => {
    const { calls, settle, track } = setUp();
    track.want(base, false);
    await settle(0, result('reliable', 1));
    for (const mean of [6, 7, 8]) track.want(withMean(mean), true);
    await settle(1, result('unreliable', 2));
    await settle(2, result('unreliable', 3));
    expect(track.read(withMean(8)).status).toBe('sampling');
    track.want(withMean(8), false);
    expect(
      calls.slice(1).map(({ request }) => [request.settings.generationMean, request.warmStart?.[0]]),
    ).toEqual([
      [6, 1],
      [8, 2],
      [8, undefined],
    ]);
  });

  it('summarises a dragged what-if roughly, and in full on release', async () => {
    const { calls, settle, track } = setUp();
    const cut = { ...base, changes: [{ day: 1, factor: 0.5, phaseIn: 0 }] };
    track.want(base, false);
    await settle(0, result('reliable', 1));
    track.want(cut, true);
    await settle(1, result('reliable', 2));
    expect(track.read(cut)).toMatchObject({ status: 'sampling', result: { lastDraw: Float64Array.of(2) } });
    track.want(cut, false);
    expect(calls.map(({ request }) => request.rough)).toEqual([undefined, true, undefined]);
    expect(calls.map(({ request }) => request.withoutPast)).toEqual([undefined, true, undefined]);
  });

  it('takes no warm start from other data', async () => {
    const { calls, settle, track } = setUp();
    track.want(base, false);
    await settle(0, result('reliable', 1));
    track.want({ ...base, asOf: 5 }, true);
    expect(calls[1].request.warmStart).toBeUndefined();
  });

  it('previews a dragged date with few peers, and fits them all on release', async () => {
    const { calls, settle, track } = setUp();
    const regions = Array.from({ length: 30 }, (_, k) => seriesOf([1], { region: `${k}`, population: k }));
    const wide = { ...base, dataset: datasetOf(regions), region: '3', model: 'auto' };
    track.want(wide, false);
    await settle(0, result('reliable', 1));
    track.want({ ...wide, asOf: 5 }, true);
    await settle(1, result('reliable', 2));
    expect(calls[1].request.dataset.regions.map(({ region }) => region).join()).toBe(
      '3,29,28,27,26,25,24,23',
    );
    expect(track.read({ ...wide, asOf: 5 }).status).toBe('sampling');
    track.want({ ...wide, asOf: 5 }, false);
    expect(calls[2].request.dataset).toBe(wide.dataset);
  });

  it('reports a failure, and fits again on retry', async () => {
    const { calls, settle, track } = setUp();
    track.want(base, false);
    calls[0].reject(new Error('Out of memory.'));
    await Promise.resolve();
    expect(track.read(base)).toMatchObject({ status: 'failed', message: 'Out of memory.' });
    track.read(base).retry();
    await settle(1, result('reliable', 1));
    expect(track.read(base).status).toBe('reliable');
  });
});
