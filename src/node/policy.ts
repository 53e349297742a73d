import { filesOf, SOURCES } from '../data/sources/catalog.ts';

/** The Content-Security-Policy. The page may download from its sources' publishers, and from nobody else. */
export function securityPolicy(): string {
  const publishers = new Set(SOURCES.flatMap(filesOf).map(({ url }) => new URL(url).origin));
  return [
    "default-src 'self'",
    "script-src 'self' 'wasm-unsafe-eval'",
    `connect-src 'self' ${[...publishers].join(' ')}`,
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
