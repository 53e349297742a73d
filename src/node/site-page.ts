import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeMarkup } from '../data/markup';
import { SITE_META, type Site } from '../data/sources/site';

/** The built dashboard, which lies beside the bundled CLI unless CURVECAST_WEB names another build. */
export function webFolder(): string {
  const folder = process.env.CURVECAST_WEB || fileURLToPath(new URL('../web', import.meta.url));
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new Error(`The dashboard is not built in ${folder}. Run: npm run build`);
}

export function pageForSite(html: string, site: Site): string {
  const meta = `<meta name="${SITE_META}" content="${escapeMarkup(JSON.stringify(site))}">`;
  return html.replace('</head>', () => `${meta}</head>`);
}
