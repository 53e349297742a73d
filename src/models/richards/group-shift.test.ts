import { expect, it } from 'vitest';
import { Rng } from '../../stats/rng';
import { mean, standardDeviation } from '../../stats/summary';
import { autocorrelationTime } from './autocorrelation';
import { GroupShift } from './group-shift';
import { Hierarchy } from './hierarchy';
import { normalKernel, SIZE } from './likelihood';
import { RegionSampler } from './region-sampler';

it('frees the mean of tightly pooled regions, and keeps its closed-form posterior', () => {
  const rng = new Rng(1);
  const standard = { mean: 0, sd: 1 };
  // Each of 10 regions observes 2 with variance 10, and the regions differ by 0.1.
  const likelihood = {
    guess: [standard],
    shapeAt: -1,
    measure(candidate) {
      candidate.traits[SIZE] = candidate.position[0];
      candidate.ownLogDensity = -((candidate.position[0] - 2) ** 2) / 20;
    },
    sizeLogDensity: ({ traits }, prior) => normalKernel(traits[SIZE], prior),
  };
  const regions = Array.from(
    { length: 10 },
    () => new RegionSampler(likelihood, [standard, standard, standard], rng),
  );
  const design = regions.map(() => Float64Array.of(1));
  const hierarchy = new Hierarchy({ design, intercept: standard, variance: [1e6, 1e4], effectScale: 1 }, rng);
  const shift = new GroupShift(SIZE, regions, [hierarchy], rng);
  const means = Array.from({ length: 7000 }, (_, sweep) => {
    for (const [i, region] of regions.entries()) {
      hierarchy.conditional(i, region.priors[SIZE]);
      region.advance(2);
      hierarchy.set(i, region.current.traits[SIZE]);
    }
    shift.step();
    hierarchy.update();
    for (const part of [...regions, shift]) part.record();
    if ([200, 400, 800].includes(sweep)) for (const part of [...regions, shift]) part.adapt(true);
    return mean(regions.map(({ current }) => current.traits[SIZE]));
  }).slice(1000);
  expect(autocorrelationTime(means)).toBeLessThan(10);
  expect(Math.abs(mean(means) - 1)).toBeLessThan(0.08);
  expect(Math.abs(standardDeviation(means) - Math.SQRT1_2)).toBeLessThan(0.05);
});
