import { findSource } from '../data/sources/catalog';
import 'fake-indexeddb/auto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { IDBFactory } from 'fake-indexeddb';
import { createStore, set } from 'idb-keyval';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { knownAsOf } from '../data/as-of';
import { isoDay } from '../data/days';
import { download } from '../data/sources/download';
import { fetchSource } from './source-loader';

const flu = (value) => `date,location,value\n2025-01-04,39,5\n2025-01-11,39,${value}\n`;
const send = (body) => (response) => response.end(body);
const FAULTS = {
  'answered with error 503': (response) => response.writeHead(503).end(),
  'too many requests': (response) => response.writeHead(429).end('Slow down'),
  'could not be reached': (response) => response.destroy(),
  'broke off': (response) =>
    response.writeHead(200, { 'Content-Length': 999 }).write(flu(1), () => response.destroy()),
  'it is a web page': send('<html>Sign in</html>'),
  'incomplete or damaged': send(flu(1).slice(0, -6)),
  'no longer has': (response) => response.writeHead(404).end(),
};

let answer = send(flu(7));
let othersStatus = 404;
let requests = 0;
const server = createServer((request, response) => {
  requests++;
  if (request.url.endsWith('admissions.csv')) answer(response);
  else response.writeHead(othersStatus).end();
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const origin = `http://127.0.0.1:${server.address().port}`;
const realFetch = fetch;

beforeEach(() => {
  requests = 0;
  othersStatus = 404;
  answer = send(flu(7));
  vi.stubGlobal('indexedDB', new IDBFactory());
  // The publisher's part is played by the server above.
  vi.stubGlobal('fetch', (url, options) => realFetch(origin + new URL(url).pathname, options));
});
afterEach(() => vi.useRealTimers());
afterAll(() => {
  server.close();
  server.closeAllConnections();
});

const load = ({ id = 'cdc-flu', ...request } = {}, onProgress = () => {}) =>
  fetchSource({ source: findSource(id) ?? { id }, ...request }, onProgress);
const latest = ({ dataset }) => dataset.regions[0].values.at(-1);

test('reports progress, and then opens the saved copy without a request', async () => {
  const progress = [];
  expect(latest(await load({}, (step) => progress.push(step)))).toBe(7);
  expect(progress.at(-1)).toEqual({ phase: 'reading', bytes: flu(7).length, filesDone: 5, files: 5 });
  requests = 0;
  answer = send(flu(8));
  expect(latest(await load())).toBe(7);
  expect(requests).toBe(0);
  expect(latest(await load({ refresh: true }))).toBe(8);
  expect(latest(await load())).toBe(8);
});

test.each(Object.entries(FAULTS))(
  'a refresh that ends in "%s" leaves the saved copy intact',
  async (message, fault) => {
    await load();
    answer = fault;
    await expect(load({ refresh: true })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
    expect(latest(await load())).toBe(7);
  },
);

test('a day-old copy of a live source is renewed, or stands in with a notice', async () => {
  await load();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
  answer = FAULTS['could not be reached'];
  const offline = await load();
  expect([latest(offline), offline.notice]).toEqual([
    7,
    expect.stringContaining('copy saved in this browser'),
  ]);
  answer = send(flu(9));
  expect(latest(await load())).toBe(9);
});

test('a mirror is asked every time, and its copy is kept apart from the publisher’s', async () => {
  await load();
  const from = `${origin}/mirror/`;
  for (const value of [20, 21]) {
    answer = send(flu(value));
    expect(latest(await load({ from }))).toBe(value);
  }
  expect(latest(await load())).toBe(7);
});

test('without storage the data still open, with a notice', async () => {
  vi.stubGlobal('indexedDB', undefined);
  expect((await load()).notice).toContain('not saved for offline use');
});

test('opens a copy saved in format 1, and downloads over one of a later format', async () => {
  const saved = JSON.parse(readFileSync(new URL('./fixtures/saved-source-1.json', import.meta.url), 'utf8'));
  const files = Object.fromEntries(
    Object.entries(saved.files).map(([path, text]) => [path, new TextEncoder().encode(text)]),
  );
  const store = createStore('curvecast-sources', 'sources');
  vi.useFakeTimers({ toFake: ['Date'], now: saved.downloadedAt });
  await set('cdc-flu', { ...saved, files }, store);
  expect(latest(await load())).toBe(42);
  await set('cdc-flu', { ...saved, files, format: 3 }, store);
  expect(latest(await load())).toBe(7);
});

test('a download that stalls is given up', async () => {
  answer = (response) => response.write('date,');
  await expect(download(`${origin}/admissions.csv`, { stallSeconds: 0.05 })).rejects.toThrow(
    'stopped answering',
  );
});

test('a failed optional file costs a notice, and not the source', async () => {
  othersStatus = 503;
  const loaded = await load();
  expect([latest(loaded), loaded.notice]).toEqual([7, expect.stringContaining('error 503')]);
});

test('keeps its own earlier downloads as versions, through visits that download nothing', async () => {
  await load();
  answer = send(`${flu(9)}2025-01-18,39,12\n`);
  await load({ refresh: true });
  await load({ refresh: true });
  const [ohio] = (await load()).dataset.regions;
  expect([...ohio.values]).toEqual([5, 9, 12]);
  expect([...knownAsOf(ohio, isoDay('2025-01-11')).values]).toEqual([5, 7]);
});

test('opens a copy saved in format 2, with its versions', async () => {
  const saved = JSON.parse(readFileSync(new URL('./fixtures/saved-source-2.json', import.meta.url), 'utf8'));
  vi.useFakeTimers({ toFake: ['Date'], now: saved.downloadedAt });
  await set('cdc-flu', saved, createStore('curvecast-sources', 'sources'));
  expect([...(await load()).dataset.regions[0].revisions.value]).toEqual([5, 7, 9, 12]);
});
