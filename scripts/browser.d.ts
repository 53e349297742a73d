import type { LaunchOptions } from '@playwright/test';

export function findChromium(): string | undefined;
export function launchOptions(): LaunchOptions;
export function firefoxOptions(): LaunchOptions | undefined;
