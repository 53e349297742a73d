import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isoDay } from '../data/days';
import { dayFor, formatRegionDays, parseRegionDays } from './region-days';

it('reads the form that links and --set use', () => {
  const edits = parseRegionDays('interventions', ' Harris, Texas = 2020-03-24;Ohio=None; 2020-04-01;', true);
  expect(dayFor(edits, 'Harris, Texas')).toBe(isoDay('2020-03-24'));
  expect(dayFor(edits, 'Ohio')).toBeNull();
  expect(dayFor(edits, '__proto__')).toBe(isoDay('2020-04-01'));
  expect(dayFor(parseRegionDays('interventions', 'Ward 3=12', false), 'Ward 3')).toBe(12);
  expect(dayFor(parseRegionDays('interventions', '', true), 'Ohio')).toBeUndefined();
});

it.each(['Ohio', 'Ohio=', 'Ohio=2020-02-30', 'Ohio=12'])(
  'names the entry "%s" that it cannot read',
  (entry) => {
    expect(() => parseRegionDays('interventions', `Utah=none; ${entry}`, true)).toThrow(`"${entry}"`);
  },
);

it('reads back what it writes, for any name', () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab ;=\\,é') }).map((text) => text.trim());
  fc.assert(
    fc.property(fc.array(fc.tuple(name, fc.option(fc.nat(30_000)))), fc.boolean(), (entries, dated) => {
      const edits = new Map(entries);
      expect(parseRegionDays('interventions', formatRegionDays(edits, dated), dated)).toEqual(edits);
    }),
    { seed: 1 },
  );
});
