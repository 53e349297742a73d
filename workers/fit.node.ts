import { parentPort } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { serveHost } from '../src/pool/serve-host';

// Node's message ports have the browser's event methods too.
serveHost(parentPort as unknown as Endpoint);
