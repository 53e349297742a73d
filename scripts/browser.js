import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

function onPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

/** CURVECAST_CHROMIUM, else Playwright's own Chromium, else the system's. */
export function findChromium() {
  return (
    process.env.CURVECAST_CHROMIUM ||
    [chromium.executablePath(), ...onPath(COMMANDS), ...APPLICATIONS].find(existsSync)
  );
}

/** For the system's Firefox, which looks up no host. Undefined if there is none, or CURVECAST_FIREFOX is `off`. */
export function firefoxOptions() {
  const executablePath =
    process.env.CURVECAST_FIREFOX ||
    [...onPath(['firefox', 'firefox-esr']), '/Applications/Firefox.app/Contents/MacOS/firefox'].find(
      existsSync,
    );
  if (!executablePath || executablePath === 'off') return undefined;
  return { executablePath, firefoxUserPrefs: { 'network.dns.disabled': true } };
}

/** For tests and benchmarks: a browser that can reach nothing but this machine. */
export function launchOptions() {
  return {
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  };
}
