// Installs the package in an empty folder as a user would, then serves the dashboard and fits an example.
// node scripts/check-package.js [tarball | git]. `git` installs the last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './setup.js';

const route = process.argv[2] ?? 'tarball';
const folder = mkdtempSync(join(tmpdir(), 'curvecast-package-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const env = { ...process.env, CURVECAST_MIRROR: '', CURVECAST_WEB: '' };
const output = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 26 });

function packageAddress() {
  if (route === 'git') return `git+${pathToFileURL(root).href.replace(/\/$/, '')}`;
  output('npm', ['pack', '--loglevel=error', '--pack-destination', folder], root);
  return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
}

async function checkDashboard() {
  const server = spawn(join(folder, 'node_modules/.bin/curvecast'), ['--port', '0'], { cwd: folder, env });
  try {
    const [line] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const url = /http:\S+/.exec(String(line))[0];
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
    assert.match((await fetch(new URL(script, url))).headers.get('content-type'), /javascript/);
  } finally {
    server.kill();
  }
}

writeFileSync(join(folder, 'package.json'), '{ "private": true }');
output('npm', ['install', '--no-audit', '--no-fund', packageAddress()]);
await checkDashboard();

const curvecast = (...args) => output('npx', ['--no', 'curvecast', ...args]);
const fit = JSON.parse(
  curvecast('fit', '--source', 'examples', '--region', 'Hong Kong 2003', '--model', 'renewal'),
);
const re = fit.regions[0].series.re.median;
assert.ok(Math.max(...re) > 1 && Math.min(...re) < 1, 'SARS grew, then declined');
curvecast('publish', '--source', 'simulated', '--out', 'site');
assert.ok(existsSync(join(folder, 'site/index.html')));
console.log(`Installed from the ${route === 'git' ? 'git URL' : 'tarball'}, it serves, fits and publishes.`);
