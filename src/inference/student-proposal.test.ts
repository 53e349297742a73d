import { expect, it } from 'vitest';
import { Rng } from '../stats/rng';
import { accepts } from './metropolis';
import { Moments } from './moments';
import { StudentProposal } from './student-proposal';

/** Independent normals with means 1 and −2, and standard deviations 0.5 and 2. */
const logDensity = ([x, y]) => -2 * (x - 1) ** 2 - (y + 2) ** 2 / 8;
const offTarget = () => new StudentProposal(Float64Array.of(0.6, -1), [0.8, 1.6]);

function expectTarget(moments) {
  const [xx, , , yy] = moments.covariance();
  for (const ratio of [moments.mean[0], moments.mean[1] / -2, xx / 0.25, yy / 4])
    expect(ratio).toBeCloseTo(1, 1);
}

it.each([0.4, 1])('keeps a chain on its target at a stride of %d', (stride) => {
  const [rng, proposal, moments] = [new Rng(1), offTarget(), new Moments(2, true)];
  const [current, proposed] = [new Float64Array(2), new Float64Array(2)];
  proposal.stride = stride;
  for (let k = 0; k < 200_000; k++) {
    const hastings = proposal.propose(current, proposed, rng);
    if (accepts(logDensity(proposed) - logDensity(current) + hastings, rng)) current.set(proposed);
    moments.add(current);
  }
  expectTarget(moments);
});
