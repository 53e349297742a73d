import { InputError } from '../../data/input-error';
import { findMirror } from '../../node/mirror';
import { type RunningServer, type ServerOptions, startServer } from '../../node/server';
import { webFolder } from '../../node/site-page';
import type { Command } from '../command';

/** Browsers keep imports by address, so the same port is tried first every time. */
const DEFAULT_PORT = 4747;
const PORTS_TO_TRY = 20;

async function listen(options: ServerOptions, first: number, last: number): Promise<RunningServer> {
  try {
    return await startServer({ ...options, port: first });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    if (first < last) return listen(options, first + 1, last);
    throw new InputError(
      `Port ${first} is ${code === 'EACCES' ? 'reserved' : 'in use'}. Choose another with --port.`,
    );
  }
}

export const command: Command = {
  usage: '[--port N] [--mirror DIR]',
  flags: {
    port: { value: 'N', help: `By default ${DEFAULT_PORT}, or the next that is free; 0 for any` },
    mirror: { value: 'DIR', help: 'Serve public sources from this folder (or set CURVECAST_MIRROR)' },
  },
  async run(args) {
    const port = args.integer('port', 0, 65535);
    const mirror = await findMirror(args.text('mirror'));
    const { url } = await listen(
      { web: webFolder(), mirror },
      port ?? DEFAULT_PORT,
      port ?? DEFAULT_PORT + PORTS_TO_TRY,
    );
    console.log(`Curvecast is at ${url}`);
    if (mirror) console.error(`Public sources come from ${mirror}.`);
    console.error('Press Ctrl+C to stop.');
  },
};
