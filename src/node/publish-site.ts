import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../data/input-error';
import type { Dataset } from '../data/series';
import { PUBLISHED_ID, SITE_META } from '../data/sources/site';
import { decodeDataset, encodeDataset } from '../data/stored-dataset';
import { SERVICE_WORKER, siteFiles, stampedFiles, stampRelease } from './release';
import { pageForSite } from './site-page';

const DATA_FILE = 'assets/data-';
const IS_DATA_FILE = new RegExp(`^${DATA_FILE}[0-9a-f]{12}\\.json$`);

/** Writes the dashboard with the dataset built in. Over an earlier site, it replaces that site's files only. */
export function publishSite(dataset: Dataset, web: string, out: string, opensOnPlace?: boolean): void {
  const earlier = earlierFiles(out);
  const data = JSON.stringify(encodeDataset({ ...dataset, id: PUBLISHED_ID }));
  const url = `${DATA_FILE}${createHash('sha256').update(data).digest('hex').slice(0, 12)}.json`;
  const app = siteFiles(web);
  const files = [...app, url];

  // The page goes last, so that a folder that is being served never names a file that it lacks.
  mkdirSync(join(out, 'assets'), { recursive: true });
  writeFileSync(join(out, url), data);
  for (const file of [...app, SERVICE_WORKER])
    if (file !== 'index.html') copyFileSync(join(web, file), join(out, file));
  const page = readFileSync(join(web, 'index.html'), 'utf8');
  writeFileSync(
    join(out, 'index.html'),
    pageForSite(page, { data: { url, title: dataset.title }, opensOnPlace }),
  );
  stampRelease(out, files);
  for (const file of earlier) if (!files.includes(file)) rmSync(join(out, file));
}

/** The data of the site that is in the folder, if they can be read. */
export function publishedIn(out: string): Dataset | undefined {
  const file = earlierFiles(out).find((name) => IS_DATA_FILE.test(name));
  try {
    return file ? decodeDataset(JSON.parse(readFileSync(join(out, file), 'utf8'))) : undefined;
  } catch {
    return undefined;
  }
}

/** Also those that the service worker no longer lists, as they may hold what is now kept back. */
function dataFiles(out: string): string[] {
  const assets = join(out, 'assets');
  const names = existsSync(assets) ? readdirSync(assets) : [];
  return names.map((name) => `assets/${name}`).filter((file) => IS_DATA_FILE.test(file));
}

function earlierFiles(out: string): string[] {
  if (!existsSync(out)) return [];
  if (!statSync(out).isDirectory()) throw new InputError(`${out} is a file, not a folder.`);
  if (readdirSync(out).every((name) => name.startsWith('.'))) return [];
  const page = join(out, 'index.html');
  if (existsSync(page) && readFileSync(page, 'utf8').includes(`name="${SITE_META}"`))
    return [...new Set([...stampedFiles(out), ...dataFiles(out)])];
  throw new InputError(
    `${out} holds other files. Name an empty folder, or one that was published to before.`,
  );
}
