/** The Content-Security-Policy, given the one other origin that the page may download from. */
export function securityPolicy(publisherOrigin: string): string {
  return [
    "default-src 'self'",
    `connect-src 'self' ${publisherOrigin}`,
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
