// An earlier release, built from git, to measure the present one against.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Trend } from '../src/engine/trend';
import { mirror } from '../src/testing/shared-data';

export const RELEASE = 'dc22752';

/** The folder that it is built in. */
export function builtRelease(): string {
  const folder = join(tmpdir(), `curvecast-${RELEASE}`);
  if (['cli/main.js', 'web/index.html'].every((file) => existsSync(join(folder, 'dist', file))))
    return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${RELEASE} | tar -x -C "${folder}"`);
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder });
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
