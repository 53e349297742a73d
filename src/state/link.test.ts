import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isoDay } from '../data/days';
import { decodeView, encodeView } from './link';
import { DEFAULT_VIEW, SCREENS } from './view-shape';

describe('links', () => {
  it('opens a link of version 1', () => {
    const text = readFileSync(new URL('./fixtures/link-v1.txt', import.meta.url), 'utf8').trim();
    expect(decodeView(`#${text}`)).toEqual({
      problems: [],
      view: {
        screen: 'checks',
        source: 'jhu-us',
        regions: ['Illinois', 'Harris, Texas'],
        models: ['state-space', 'renewal'],
        from: isoDay('2020-03-17'),
        asOf: isoDay('2020-06-05'),
        horizon: 42,
        seed: 7,
        disease: 'sars',
        population: 12_000_000,
        cumulative: true,
        log: true,
        perCapita: true,
        corrected: false,
        settings: {
          'state-space': { infectiousPeriod: 20, 'infectiousPeriod.spread': 0.05, link: 'probit' },
        },
        changes: [{ day: isoDay('2020-06-10'), factor: 0.7, phaseIn: 7 }],
        scenarios: [
          {
            name: 'Masks & more',
            settings: { renewal: { generationMean: 6 } },
            changes: [{ day: isoDay('2020-06-06'), factor: 0.5, phaseIn: 0 }],
          },
        ],
        params: { span: 'all' },
      },
    });
  });

  it('opens the renewal model for a link that names no model but has its priors', () => {
    const { view } = decodeView('v=1&renewal.generationMean=6');
    expect(view.models).toEqual(['renewal']);
    expect(decodeView(encodeView({ ...view, models: [] }, true)).view.models).toEqual([]);
  });

  it('gives Automatic the ensemble’s settings of a link that names no model', () => {
    const { view } = decodeView('v=1&ensemble.pooling=alone');
    expect([view.models, view.settings.auto]).toEqual([[], { pooling: 'alone' }]);
    const left = { ...view, settings: { ensemble: view.settings.ensemble } };
    expect(decodeView(encodeView(left, true)).view).toEqual(left);
  });

  it('keeps the defaults that version 1 leaves out', () => {
    expect(decodeView('v=1').view).toMatchObject({ screen: 'outlook', horizon: 28, seed: 1, log: false });
  });

  it('restores any view, whatever its names hold', () => {
    const text = fc.oneof(
      fc.string({ minLength: 1, maxLength: 12, unit: 'grapheme-composite' }),
      fc.constantFrom('__proto__', 'a&b=c#d%', '<b>'),
    );
    const day = fc.integer({ min: -50, max: 25_000 });
    const assumptions = {
      settings: fc.oneof(
        fc.constant({}),
        fc.double({ min: 2, max: 20, noNaN: true }).map((mean) => ({ renewal: { generationMean: mean } })),
      ),
      changes: fc.array(
        fc.record({ day, factor: fc.nat(200).map((percent) => percent / 100), phaseIn: fc.nat(28) }),
        { maxLength: 3 },
      ),
    };
    const views = fc.record({
      ...assumptions,
      screen: fc.constantFrom(...SCREENS),
      source: text,
      regions: fc.uniqueArray(text, { maxLength: 6 }),
      asOf: fc.option(day, { nil: undefined }),
      horizon: fc.nat(60),
      log: fc.boolean(),
      scenarios: fc.uniqueArray(fc.record({ ...assumptions, name: text }), {
        maxLength: 4,
        selector: ({ name }) => name,
      }),
      params: fc.array(fc.tuple(text, text), { maxLength: 2 }).map(Object.fromEntries),
    });
    fc.assert(
      fc.property(views, fc.boolean(), (patch, dated) => {
        const view = { ...DEFAULT_VIEW, ...patch };
        expect(decodeView(encodeView(view, dated))).toEqual({ view, problems: [] });
      }),
      { seed: 1 },
    );
  });

  it('keeps what it can of a damaged link, and names the rest', () => {
    const { view, problems } = decodeView(
      'v=1&region=Italy&horizon=900&model=magic&asOf=2020-02-31&renewal.generationMean=6&renewal.persistence=-1&change=soon',
    );
    expect(view).toEqual({
      ...DEFAULT_VIEW,
      regions: ['Italy'],
      models: ['renewal'],
      settings: { renewal: { generationMean: 6 } },
    });
    expect(problems.join(' ')).toMatch(/horizon.*magic.*2020-02-31.*change in transmission.*persistence/);
  });

  it('reads nothing of a later version', () => {
    expect(decodeView('v=2&region=Italy')).toEqual({
      view: DEFAULT_VIEW,
      problems: [expect.stringContaining('later version')],
    });
  });

  it('gives a view that is itself a sound link, for any text', () => {
    const piece = fc.constantFrom(
      '&',
      '=',
      '.',
      '%',
      '_',
      '1',
      '-',
      'scenario',
      'name',
      'change',
      'renewal',
      'persistence',
      '__proto__',
      'constructor',
      'seed',
      'p.',
      'region',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
        const { view } = decodeView(pieces.join(''));
        expect(decodeView(encodeView(view, true))).toEqual({ view, problems: [] });
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});
