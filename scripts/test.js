// Installs what is missing, builds, and runs the unit tests and then the browser tests.
import './prepare.js';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fail, run } from './setup.js';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';
const { findChromium } = await import('./browser.js');

function installBrowser() {
  console.error('Installing a browser…');
  if (run(process.execPath, [PLAYWRIGHT, 'install', '--no-shell', 'chromium'])) return;
  if (process.getuid?.() === 0 && run('apt-get', ['update'])) {
    run('apt-get', ['install', '--yes', 'chromium'], {
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
}

if (!findChromium()) installBrowser();

const reports = mkdtempSync(join(tmpdir(), 'curvecast-test-'));
const [unitReport, browserReport] = ['unit.json', 'browser.json'].map((name) => join(reports, name));
const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

const unitPassed = run(process.execPath, [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--reporter=default',
  '--reporter=json',
  `--outputFile.json=${unitReport}`,
]);
if (!findChromium())
  fail('The browser tests need Chromium or Chrome. Install one, or set CURVECAST_CHROMIUM to its path.');
const browserPassed = run(process.execPath, [PLAYWRIGHT, 'test', '--reporter=list,json'], {
  env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: browserReport },
});

const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = read(unitReport);
const { expected = 0, unexpected = 0, skipped = 0 } = read(browserReport).stats ?? {};
rmSync(reports, { recursive: true });
if (!unitPassed) console.error('The unit tests failed.');
if (!browserPassed) console.error('The browser tests failed.');
console.log(
  `\n${numPassedTests + expected} passed, ${numFailedTests + unexpected} failed, ${numPendingTests + skipped} skipped`,
);
process.exitCode = unitPassed && browserPassed ? 0 : 1;
