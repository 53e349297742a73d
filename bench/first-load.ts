import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';

export const SCRIPT_BUDGET = 200_000;

/** A band drawn from a fit. */
export const BANDS = '[data-figure="cases"] .chart-fan path';

export interface Script {
  name: string;
  gzipped: number;
}

/** Every script that the page and its workers fetch until the opening fit has ended, largest first. */
export async function firstLoadScripts(page: Page, url: string): Promise<Script[]> {
  const urls = new Set<string>();
  page.context().on('request', (request) => urls.add(request.url()));
  await page.goto(url);
  await page.locator(BANDS).first().waitFor({ state: 'attached' });
  await page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
  await page.waitForLoadState('networkidle');
  const scripts = [...urls]
    .filter((address) => /\/assets\/.*\.(js|wasm)$/.test(address))
    .map(async (address) => ({
      name: address.slice(address.lastIndexOf('/') + 1),
      gzipped: gzipSync(await (await fetch(address)).arrayBuffer()).length,
    }));
  return (await Promise.all(scripts)).sort((a, b) => b.gzipped - a.gzipped);
}

export function totalSize(scripts: Script[]): number {
  return scripts.reduce((sum, { gzipped }) => sum + gzipped, 0);
}
