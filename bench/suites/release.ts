// The command line from cold, beside that of an earlier release.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { median } from '../../src/stats/summary';
import { mirror } from '../../src/testing/shared-data';
import { printHeading, printTable } from '../report';

const RELEASE = 'dc22752';

const FLU = '--source cdc-flu --as-of 2025-01-11';
const ILLINOIS = '--source jhu-us --region Illinois --as-of 2020-06-05';

/** That release had no `auto`. Its Outlook and its map waited for `renewal`. */
const CASES = [
  {
    name: 'Illinois, one worker',
    model: 'state-space',
    flags: `${ILLINOIS} --from 2020-03-17 --workers 1`,
    runs: 3,
  },
  { name: 'Ohio', model: 'auto', earlier: 'renewal', flags: `${FLU} --region Ohio`, runs: 3 },
  { name: '52 states', model: 'auto', earlier: 'renewal', flags: `${FLU} --level state`, runs: 1 },
  { name: '52 states', model: 'renewal', flags: `${FLU} --level state`, runs: 1 },
  {
    name: 'Italy with its peers',
    model: 'richards',
    flags: '--source jhu-global --region Italy --as-of 2020-05-14',
    runs: 1,
  },
  { name: 'Illinois', model: 'velocity', flags: ILLINOIS, runs: 1 },
];

function builtRelease(): string {
  const folder = join(tmpdir(), `curvecast-${RELEASE}`);
  if (existsSync(join(folder, 'dist/cli/main.js'))) return folder;
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${RELEASE} | tar -x -C "${folder}"`);
  if (!existsSync(join(folder, 'node_modules')))
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
  return folder;
}

const measured = new Map<string, number>();

/** Seconds of fitting, without reading the data. */
function secondsOf(folder: string, model: string, flags: string, runs: number): number {
  const args = [
    join(folder, 'bin/curvecast.js'),
    'fit',
    '--model',
    model,
    '--mirror',
    mirror,
    ...flags.split(' '),
  ];
  const once = (): number =>
    JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1e9, stdio: 'pipe' }))
      .seconds;
  const seconds = measured.get(args.join()) ?? median(Array.from({ length: runs }, once));
  measured.set(args.join(), seconds);
  return seconds;
}

export async function run(): Promise<void> {
  execFileSync(process.execPath, ['scripts/build.js']);
  const release = builtRelease();
  printHeading(`A cold \`fit\`, beside release ${RELEASE}`);
  printTable(
    ['Model', 'Work', 'That release, s', 'Now, s', 'Times faster'],
    CASES.map(({ name, model, earlier = model, flags, runs }) => {
      const [before, now] = [secondsOf(release, earlier, flags, runs), secondsOf('.', model, flags, runs)];
      return [model, name, before, now, before / now];
    }),
  );
}
