import { afterEach, describe, expect, it, vi } from 'vitest';
import { fitNow } from '../../engine/fit-now';
import { parseArguments } from '../arguments';
import { command } from './validate';

vi.mock('../../node/pool', () => ({
  createNodePool: () => ({ size: 1, fit: fitNow, close: () => undefined }),
}));
afterEach(() => vi.restoreAllMocks());

async function validate(...words) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  await command.run(parseArguments('validate', command, ['--source', 'examples', ...words]));
  return JSON.parse(log.mock.calls[0][0]);
}

describe('curvecast validate', () => {
  it('prints the PIT results in format 1', async () => {
    const number = expect.any(Number);
    const regions = ['--region', 'Baltimore 1918', '--region', 'Hong Kong 2003'];
    expect(await validate(...regions, '--from', '20', '--as-of', '40', '--min-count', '40')).toEqual({
      ...{
        format: 1,
        model: 'hidden-sir',
        seed: 1,
        seconds: number,
        from: 20,
        asOf: 40,
        horizon: 5,
        count: 1,
      },
      histogram: { bins: expect.arrayContaining([0, 1]), band: [0, 1] },
      ks: {
        all: { statistic: number, p: number },
        trimmed: expect.toBeOneOf([null, { statistic: number, p: number }]),
        dropped: number,
      },
      coverage: [0.5, 0.8, 0.95].map((level) => ({ level, covered: number })),
      shape: 'too few',
      regions: [
        {
          region: 'Baltimore 1918',
          observed: number,
          q025: number,
          median: number,
          q975: number,
          pit: number,
          reliable: true,
        },
      ],
      leftOut: [{ region: 'Hong Kong 2003', reason: 'No more than 40 cases by day 20.' }],
    });
  });

  it.each([
    [['--within', 'Narnia'], /no regions within "Narnia"/],
    [['--from', '50', '--as-of', '40'], /--from is after/],
    [['--horizon', '0'], /--horizon must be/],
    [['--as-of', '900'], /No region can be checked.*Reports end on/],
  ])('refuses %j', async (words, message) => {
    await expect(validate(...words)).rejects.toThrow(message);
  });
});
