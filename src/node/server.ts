import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFile, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { filesOf, SOURCES, sourceInfo } from '../data/sources/catalog';
import { entryOf } from '../data/sources/reports';
import type { Site } from '../data/sources/site';
import { securityPolicy } from './policy';
import { pageForSite } from './site-page';

const MIRROR = 'mirror/';
const LOOPBACK_NAME = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost\.?)(:\d+)?$/i;
/** The page opens on the first of these that the mirror holds. */
const MIRROR_DEFAULTS = [
  'jhu-us',
  'jhu-global',
  'nyt-states',
  'cdc-covid',
  'cdc-flu',
  'cdc-rsv',
  'cdc-visits',
  'ecdc',
  'jhu-measles',
];

const TEXT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
};
const BINARY_TYPES: Record<string, string> = { '.png': 'image/png', '.wasm': 'application/wasm' };

export interface ServerOptions {
  /** The folder of the built dashboard. */
  web: string;
  mirror?: string;
  /** By default any free port. */
  port?: number;
}

export interface RunningServer {
  /** Ends with a slash. */
  url: string;
  close(): Promise<void>;
}

/** Serves, on loopback only, the files inside `web` and the sources' files inside `mirror`. */
export async function startServer({ web, mirror, port = 0 }: ServerOptions): Promise<RunningServer> {
  const compress = compressor();

  async function find(path: string): Promise<Buffer | undefined> {
    const mirrored = SOURCES.flatMap(filesOf).find((file) => path === `/${MIRROR}${file.path}`);
    const file = mirror && mirrored ? await locate(mirror, mirrored.path) : await locate(web, path);
    if (!file) return undefined;
    const body = await readFile(file);
    if (!mirror || path !== '/index.html') return body;
    return Buffer.from(pageForSite(body.toString(), await mirrorSite(mirror)));
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      return refuse(response, 405, 'Method not allowed');
    }
    // A web page whose own name has been pointed at this machine must not read the mirror.
    if (!LOOPBACK_NAME.test(request.headers.host ?? ''))
      return refuse(response, 403, 'Open this server as localhost or 127.0.0.1');
    const path = requestedPath(request);
    if (path === undefined) return refuse(response, 400, 'Bad address');
    const body = await find(path);
    if (!body) return refuse(response, 404, 'Not found');

    const extension = extname(path);
    const etag = `W/"${createHash('sha1').update(body).digest('base64url')}"`;
    const headers = {
      'Content-Type': TEXT_TYPES[extension] ?? BINARY_TYPES[extension] ?? 'application/octet-stream',
      // An asset's name holds the hash of its content.
      'Cache-Control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      // The page has it too, but workers obey only the header.
      'Content-Security-Policy': securityPolicy(),
      'X-Content-Type-Options': 'nosniff',
      ETag: etag,
      Vary: 'Accept-Encoding',
    };
    if (request.headers['if-none-match'] === etag) return void response.writeHead(304, headers).end();
    const zipped = extension in TEXT_TYPES && /\bgzip\b/.test(String(request.headers['accept-encoding']));
    const sent = zipped ? await compress(etag, body) : body;
    if (zipped) response.setHeader('Content-Encoding', 'gzip');
    response.writeHead(200, { ...headers, 'Content-Length': sent.length }).end(sent);
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() => refuse(response, 500, 'The file could not be read'));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': TEXT_TYPES['.txt'] }).end(`${message}\n`);
}

function requestedPath(request: IncomingMessage): string | undefined {
  try {
    const path = decodeURIComponent((request.url ?? '/').split('?')[0]).replace(/\/{2,}/g, '/');
    return path.endsWith('/') ? `${path}index.html` : path;
  } catch {
    return undefined;
  }
}

/** The file's real path, unless it is missing or `..` or a link leads out of the folder. */
async function locate(folder: string, path: string): Promise<string | undefined> {
  try {
    const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    return file.startsWith(root + sep) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

async function mirrorSite(mirror: string): Promise<Site> {
  for (const source of MIRROR_DEFAULTS) {
    const needed = filesOf(sourceInfo(source)).filter((file) => !file.optional);
    const found = await Promise.all(needed.map((file) => locate(mirror, file.path)));
    if (found.every(Boolean)) return { mirror: MIRROR, source };
  }
  return { mirror: MIRROR };
}

/** Gzip that remembers each version of a file, as compressing takes far longer than reading. */
function compressor(): (etag: string, body: Buffer) => Promise<Buffer> {
  const done = new Map<string, Promise<Buffer>>();
  return (etag, body) => entryOf(done, etag, () => promisify(gzip)(body));
}
