import { PUBLISHER_ORIGIN } from '../data/sources/files';

/** The Content-Security-Policy. */
export const POLICY = [
  "default-src 'self'",
  `connect-src 'self' ${PUBLISHER_ORIGIN}`,
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
