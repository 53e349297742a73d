import { siteUrl } from './site';

/** Saving the rest of the app waits, so that it does not slow the first fit. */
const DELAY_MS = 3000;

/** Installs the service worker that keeps the app for offline use. */
export function keepOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  // Private windows and sandboxed frames refuse it; the app then works online only.
  setTimeout(() => navigator.serviceWorker.register(siteUrl('sw.js')).catch(() => {}), DELAY_MS);
}
