import { SITE_META, type Site } from '../data/sources/site';

const content = globalThis.document?.querySelector<HTMLMetaElement>(`meta[name="${SITE_META}"]`)?.content;

export const site: Site = content ? JSON.parse(content) : {};

/** The address of a file of this site, wherever it is hosted. */
export function siteUrl(path: string): string {
  return new URL(path, document.baseURI).href;
}
