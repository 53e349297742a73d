import { InputError } from '../input-error';

export interface DownloadOptions {
  /** Called with the size of each piece that arrives. */
  onBytes?(count: number): void;
  /** How long to wait for the next piece. */
  stallSeconds?: number;
}

/** The whole body, or undefined if the server has no such file. Any other failure is an InputError. */
export async function download(
  url: string,
  { onBytes, stallSeconds = 30 }: DownloadOptions = {},
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const { host, pathname } = new URL(url);
  const name = decodeURIComponent(pathname.slice(pathname.lastIndexOf('/') + 1));
  const stalled = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => stalled.abort(), stallSeconds * 1000);
  };

  let failure = `${host} could not be reached. Check the connection.`;
  try {
    restartTimer();
    const response = await fetch(url, {
      cache: 'no-cache',
      signal: stalled.signal,
    });
    if (response.status === 404) return undefined;
    if (response.status === 429) {
      throw new InputError(
        `${host} has had too many requests from this network, and asks for a pause. Try again in some minutes.`,
      );
    }
    if (response.status !== 200 || !response.body) {
      throw new InputError(`${host} answered with error ${response.status} when asked for ${name}.`);
    }
    failure = `The download of ${name} broke off.`;
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    const reader = response.body.getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      restartTimer();
      pieces.push(piece.value);
      onBytes?.(piece.value.length);
    }
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(stalled.signal.aborted ? `${host} stopped answering.` : failure);
  } finally {
    clearTimeout(timer);
  }
}
