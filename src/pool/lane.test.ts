import { expect, it } from 'vitest';
import { Lane } from './lane';

it('sends one urgent call past two others that are in flight, and no more', () => {
  const { port1 } = new MessageChannel();
  const lane = new Lane(
    () => ({ endpoint: port1, terminate: () => port1.close() }),
    () => undefined,
  );
  const sent = [];
  const call = (name, urgent) =>
    lane.call({ urgent, order: 0 }, () => new Promise(() => sent.push(name))).catch(() => undefined);
  for (const name of ['a', 'b', 'c']) call(name, false);
  for (const name of ['d', 'e']) call(name, true);
  lane.stop(new Error('Done.'));
  expect(sent).toEqual(['a', 'b', 'd']);
});
