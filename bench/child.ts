import { spawnSync } from 'node:child_process';

const VARIABLE = 'CURVECAST_BENCH_CASE';

/** In a child process: the one case to measure, whose result it prints as a last line of JSON. */
export const askedCase: string | undefined = process.env[VARIABLE];

/** Runs one case of a suite in a process of its own, so that it starts cold and has its own peak memory. */
export function inChild<Result>(suite: string, name: string): Result {
  const env = { ...process.env, [VARIABLE]: name };
  const child = spawnSync(process.execPath, ['scripts/run.js', 'bench/main.ts', suite], {
    env,
    encoding: 'utf8',
  });
  if (child.status !== 0) throw new Error(child.stderr);
  return JSON.parse(child.stdout.trim().split('\n').at(-1) as string);
}
