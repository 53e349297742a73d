import { type Endpoint, expose, transfer } from 'comlink';
import { FitHost } from '../engine/host';

class TransferringHost extends FitHost {
  override advance(...call: Parameters<FitHost['advance']>): ReturnType<FitHost['advance']> {
    const slice = super.advance(...call);
    return transfer(slice, [slice.batch.values.buffer]);
  }
}

/** The worker's side of the pool. */
export function serveHost(endpoint?: Endpoint): void {
  expose(new TransferringHost(), endpoint);
}
