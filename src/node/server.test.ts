import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseArguments } from '../cli/arguments';
import { command } from '../cli/commands/serve';
import { folderWithBuild } from '../testing/fake-build';
import { startServer } from './server';

async function serve(withMirror = true) {
  const folder = folderWithBuild({
    'outside.txt': 'private',
    'web-private/outside.txt': 'private',
    'mirror/notes.txt': 'private',
    'mirror/nyt/us-states.csv': 'date,state',
  });
  const server = await startServer({
    web: join(folder, 'web'),
    mirror: withMirror ? join(folder, 'mirror') : undefined,
  });
  onTestFinished(server.close);
  return { folder, url: server.url };
}

/** Sends the path as it is, where fetch would tidy it. */
async function statusOf(url, path) {
  const [response] = await once(get(url, { path }), 'response');
  response.resume();
  return response.statusCode;
}

test('serves gzipped assets on loopback, and answers 304 to a repeat', async () => {
  const { url } = await serve();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const response = await fetch(`${url}assets/app.js`);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-encoding': 'gzip',
    'content-type': 'text/javascript; charset=utf-8',
  });
  expect(await response.text()).toBe('start();'.repeat(100));
  const repeat = await fetch(`${url}assets/app.js`, {
    headers: { 'If-None-Match': response.headers.get('etag') },
  });
  expect(repeat.status).toBe(304);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('with a mirror, the page opens on a source that the mirror holds', async () => {
  const { url } = await serve();
  expect(await (await fetch(`${url}?region=Ohio`)).text()).toMatch(/curvecast-site.*nyt-states/);
  expect(await (await fetch(`${url}mirror/nyt/us-states.csv`)).text()).toBe('date,state');
  const plain = await serve(false);
  expect(await (await fetch(plain.url)).text()).toBe('<head></head>');
  expect(await statusOf(plain.url, '/mirror/nyt/us-states.csv')).toBe(404);
});

test('serves nothing outside its folders, nor a mirror’s other files', async () => {
  const { folder, url } = await serve();
  symlinkSync(join(folder, 'outside.txt'), join(folder, 'web/link.txt'));
  const paths = [
    '/../outside.txt',
    '/%2e%2e/outside.txt',
    '/..%2foutside.txt',
    '/..%5coutside.txt',
    '/../web-private/outside.txt',
    '/mirror/../../outside.txt',
    '/mirror/notes.txt',
    '/link.txt',
    '/assets',
    '/index.html%00',
    `/${folder}/outside.txt`,
  ];
  for (const path of paths) expect([path, await statusOf(url, path)]).toEqual([path, 404]);
  expect(await statusOf(url, '/%zz')).toBe(400);
});

test('the command names a port in use and a mirror that is no folder', async () => {
  const { folder, url } = await serve();
  vi.stubEnv('CURVECAST_WEB', join(folder, 'web'));
  const run = (...words) => command.run(parseArguments('serve', command, words));
  await expect(run('--port', new URL(url).port)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('is in use'),
  });
  await expect(run('--mirror', join(folder, 'outside.txt'))).rejects.toThrow('is not a folder');
});

test('answers only to a loopback name, and knows its mirror at a doubled slash', async () => {
  const { url } = await serve();
  const [response] = await once(get(url, { headers: { Host: 'elsewhere.test' } }), 'response');
  response.resume();
  expect(response.statusCode).toBe(403);
  expect(await (await fetch(`${url}/`)).text()).toContain('nyt-states');
  expect(await statusOf(url, '//mirror/nyt/us-states.csv')).toBe(200);
});
