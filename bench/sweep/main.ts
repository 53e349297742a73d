// Fits every model to every region and to hard cases, and exits with 1 on any result that is not finite.
// npm run sweep -- [--model ID]… [--group NAME]… [--every N] [--workers N]
import { parseArgs } from 'node:util';
import { createNodePool } from '../../src/cli/node-pool';
import { errorMessage } from '../../src/data/input-error';
import { MODELS } from '../../src/models/registry';
import { faultOf } from '../../src/testing/hard-cases';
import { type Cell, printTable, timed } from '../report';
import { GROUPS, type Trial } from './groups';

const { values } = parseArgs({
  options: {
    model: { type: 'string', multiple: true },
    group: { type: 'string', multiple: true },
    every: { type: 'string', default: '1' },
    workers: { type: 'string' },
  },
});
const pool = createNodePool(values.workers === undefined ? undefined : Number(values.workers));

type Verdict = 'reliable' | 'unreliable' | 'refused' | 'fault';

async function judge({ label, request }: Trial): Promise<Verdict> {
  const complain = (problem: string): void => console.error(`${request.model}, ${label}: ${problem}`);
  try {
    const outcome = await pool.fit(request, { priority: 'batch' });
    const fault = faultOf(outcome);
    if (fault) throw new Error(fault);
    if (outcome.status === 'unreliable') {
      const { worstRhat, lowestEss, divergences, draws } = outcome.convergence;
      complain(
        `unreliable (R-hat ${worstRhat.toFixed(3)}, ESS ${Math.round(lowestEss)}, ${divergences} of ${draws} diverged)`,
      );
    }
    return outcome.status as Verdict;
  } catch (error) {
    complain(`FAULT ${errorMessage(error)}`);
    process.exitCode = 1;
    return 'fault';
  }
}

const rows: Cell[][] = [];
for (const group of values.group ?? Object.keys(GROUPS)) {
  if (!Object.hasOwn(GROUPS, group)) throw new Error(`The groups are: ${Object.keys(GROUPS).join(', ')}.`);
  for (const info of MODELS.filter(({ id }) => values.model?.includes(id) ?? true)) {
    const trials = (await GROUPS[group](info)).filter((_, k) => k % Number(values.every) === 0);
    const { value: verdicts, seconds } = await timed(() => Promise.all(trials.map(judge)));
    const count = (wanted: Verdict): number => verdicts.filter((verdict) => verdict === wanted).length;
    rows.push([
      group,
      info.id,
      count('reliable'),
      count('unreliable'),
      count('refused'),
      count('fault'),
      Math.round(seconds),
    ]);
    console.error(rows.at(-1)?.join(' '));
  }
}
pool.close();
printTable(['Group', 'Model', 'Reliable', 'Unreliable', 'Refused', 'Faults', 'Seconds'], rows);
