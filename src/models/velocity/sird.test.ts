import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Sird } from './sird';

it('solves dI/dt = ξ − ρI', () => {
  const sird = new Sird(1e6, 14, 0, 0);
  for (let day = 0; day < 20; day++) sird.infect(100);
  expect(sird.infected).toBeCloseTo(1400 * (1 - Math.exp(-20 / 14)), 8);
});

it('keeps the compartments non-negative and summing to the population, whatever is reported', () => {
  const days = fc.array(fc.tuple(fc.nat(5000), fc.nat(5000)), { maxLength: 40 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 50_000 }),
      fc.integer({ min: 1, max: 60 }),
      days,
      (population, illness, reports) => {
        const sird = new Sird(population, illness, 1, 3);
        for (const [cases, deaths] of reports) {
          sird.infect(cases);
          sird.kill(deaths);
          const { susceptible, infected, recovered, dead } = sird;
          expect(Math.min(susceptible, infected, recovered, dead)).toBeGreaterThanOrEqual(0);
          expect(susceptible + infected + recovered + dead).toBeCloseTo(population, 6);
        }
      },
    ),
    { seed: 1 },
  );
});
