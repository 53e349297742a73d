import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

const web = process.env.CURVECAST_WEB;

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
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 900 },
    locale: 'en-US',
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
