import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Batch } from './batch';

/** Each item takes 100 ms, two at a time. */
function doubling(count, failOn = []) {
  const started = [];
  const run = async (item) => {
    started.push(item);
    await new Promise((resolve) => setTimeout(resolve, 100));
    if (failOn.includes(item)) throw new Error(`${failOn.pop()} broke`);
    return 2 * item;
  };
  const items = Array.from({ length: count }, (_, i) => i);
  return { batch: new Batch({ items, run }, () => ({ lanes: 2, fitter: () => undefined })), started, items };
}

describe('a batch', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it('fills in as it goes, with the time left, and redraws sparingly', async () => {
    const { batch, items } = doubling(100);
    const listener = vi.fn();
    batch.subscribe(listener);
    batch.start();
    await vi.advanceTimersByTimeAsync(2000);
    expect(batch.state.results.slice(0, 3)).toEqual([0, 2, 4]);
    expect(batch.state.secondsLeft).toBeGreaterThan(2.5);
    expect(batch.state.secondsLeft).toBeLessThan(4);
    await vi.runAllTimersAsync();
    expect(batch.state).toMatchObject({ status: 'done', done: 100, results: items.map((item) => 2 * item) });
    expect(listener.mock.calls.length).toBeLessThan(25);
  });

  it('keeps its results when cancelled, and resumes with the rest', async () => {
    const { batch, started } = doubling(10);
    batch.start();
    await vi.advanceTimersByTimeAsync(250);
    batch.cancel();
    await vi.runAllTimersAsync();
    expect(batch.state).toMatchObject({ status: 'cancelled', done: 4 });
    started.length = 0;
    batch.start();
    await vi.runAllTimersAsync();
    expect(started).toEqual([4, 5, 6, 7, 8, 9]);
    expect(batch.state).toMatchObject({ status: 'done', done: 10 });
  });

  it('stops on an error, and can try again', async () => {
    const { batch } = doubling(10, [3]);
    batch.start();
    await vi.runAllTimersAsync();
    expect(batch.state).toMatchObject({ status: 'failed', error: '3 broke' });
    batch.start();
    await vi.runAllTimersAsync();
    expect(batch.state).toMatchObject({ status: 'done', done: 10, error: undefined });
  });
});
