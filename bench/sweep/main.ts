// Fits every model to every region and to hard cases, and exits with 1 on any result that is not finite, or if a
// model's answers are too often at odds with what was reported afterwards.
// npm run sweep -- [--model ID]… [--group NAME]… [--every N] [--workers N] [--quick]
// --quick takes one short chain per fit on one thread, which finds faults but says nothing of reliability.
import { parseArgs } from 'node:util';
import { errorMessage } from '../../src/data/input-error';
import { createLocalFitter } from '../../src/engine/fit-now';
import type { Fitter } from '../../src/engine/result';
import { MODELS } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import { takeFewDraws } from '../../src/testing/few-draws';
import { faultOf } from '../../src/testing/hard-cases';
import { type Cell, printTable, timed } from '../report';
import { GROUPS, type Trial } from './groups';
import { failuresOf, type Judgement, judgeByOutcome, tally } from './truth';

const { values } = parseArgs({
  options: {
    model: { type: 'string', multiple: true },
    group: { type: 'string', multiple: true },
    every: { type: 'string', default: '1' },
    workers: { type: 'string' },
    quick: { type: 'boolean' },
  },
});
const pool = createNodePool(values.workers === undefined ? undefined : Number(values.workers));

const fitter: Fitter = values.quick
  ? createLocalFitter()
  : (request) => pool.fit(request, { priority: 'batch' });
if (values.quick) for (const { id } of MODELS) await takeFewDraws(id);

type Verdict = 'reliable' | 'unreliable' | 'refused' | 'fault';

const judged = new Map(MODELS.map(({ id }): [string, Judgement[]] => [id, []]));

async function judge({ label, request }: Trial): Promise<Verdict> {
  const complain = (problem: string): void => console.error(`${request.model}, ${label}: ${problem}`);
  try {
    const outcome = await fitter(request);
    const fault = faultOf(outcome);
    if (fault) throw new Error(fault);
    const judgement = judgeByOutcome(request, outcome);
    // The page holds back the figures of a fit that did not settle. With --quick, none does.
    if (outcome.status !== 'unreliable' || values.quick) {
      judged.get(request.model)?.push(judgement);
      for (const [kind, isBad] of Object.entries(judgement)) if (isBad) complain(kind);
    }
    if (outcome.status === 'unreliable' && !values.quick) {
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

async function judgeAll(trials: Trial[]): Promise<Verdict[]> {
  if (!values.quick) return Promise.all(trials.map(judge));
  const verdicts: Verdict[] = [];
  for (const trial of trials) verdicts.push(await judge(trial));
  return verdicts;
}

const rows: Cell[][] = [];
for (const group of values.group ?? Object.keys(GROUPS)) {
  if (!Object.hasOwn(GROUPS, group)) throw new Error(`The groups are: ${Object.keys(GROUPS).join(', ')}.`);
  for (const info of MODELS.filter(({ id }) => values.model?.includes(id) ?? true)) {
    const trials = (await GROUPS[group](info)).filter((_, k) => k % Number(values.every) === 0);
    const { value: verdicts, seconds } = await timed(() => judgeAll(trials));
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
printTable(
  ['Model', 'Firm trends that were wrong', 'Next weeks off tenfold', 'Verdict'],
  [...judged]
    .filter(([, judgements]) => judgements.length > 0)
    .map(([model, judgements]) => {
      const failures = failuresOf(judgements);
      if (failures.length > 0) process.exitCode = 1;
      const shares = (['firmWrong', 'tenfold'] as const).map((kind) => tally(judgements, kind));
      return [model, ...shares.map(({ bad, all }) => `${bad} of ${all}`), failures.join('; ') || 'passes'];
    }),
);
