import { signalLife } from '../src/pool/life-lock';
import { serveHost } from '../src/pool/serve-host';

serveHost();
signalLife();
