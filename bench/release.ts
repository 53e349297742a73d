// An earlier release, built from git, to measure the present one against.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Trend } from '../src/engine/trend';
import { mirror } from '../src/testing/shared-data';

export const RELEASE = 'dc22752';

/** The folder that it is built in. */
export function builtRelease(): string {
  const folder = join(tmpdir(), `curvecast-${RELEASE}`);
  if (existsSync(join(folder, 'dist/cli/main.js'))) return folder;
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${RELEASE} | tar -x -C "${folder}"`);
  if (!existsSync(join(folder, 'node_modules')))
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
  return folder;
}

export interface FitJson {
  seconds: number;
  regions: {
    region: string;
    reliable: boolean;
    to: string;
    trend: Trend;
    growthProbability: number;
    series: { re?: { ess?: number[] } };
  }[];
}

/** `curvecast fit` in a new process, from the release that is built in the folder. */
export function fitWith(folder: string, args: string[]): FitJson {
  const command = [join(folder, 'bin/curvecast.js'), 'fit', ...args];
  const env = { ...process.env, CURVECAST_MIRROR: mirror };
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    maxBuffer: 1e9,
    env,
  });
  if (status === 0) return JSON.parse(stdout);
  if (/None of the \d+ regions/.test(stderr)) return { seconds: Number.NaN, regions: [] };
  throw new Error(stderr);
}
