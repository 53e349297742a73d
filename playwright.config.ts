import { defineConfig } from '@playwright/test';
import { firefoxOptions, launchOptions } from './scripts/browser.js';

const web = process.env.CURVECAST_WEB;
const firefox = firefoxOptions();

// The specs run on the production build: dist/web, or the folder that CURVECAST_WEB names.
export default defineConfig({
  testDir: 'e2e',
  outputDir: web ? `${web}-test-results` : 'test-results',
  // The page's own workers use every core.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  projects: [
    { name: 'chromium', use: { launchOptions: launchOptions() } },
    // This channel drives an ordinary Firefox, over WebDriver BiDi. It reports no downloads, and from Playwright 1.65
    // on it needs a newer Firefox than Debian has.
    ...(firefox
      ? [
          {
            name: 'firefox',
            grep: /@firefox/,
            use: {
              browserName: 'firefox' as const,
              channel: 'moz-firefox',
              screenshot: 'off' as const,
              launchOptions: firefox,
            },
          },
        ]
      : []),
  ],
  use: {
    viewport: { width: 1280, height: 900 },
    locale: 'en-US',
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
