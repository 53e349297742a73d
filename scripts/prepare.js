// Installs what is missing and builds. npm runs it before packing, and when installing from a git URL.
import { installMissing } from './setup.js';

installMissing();
await import('./build.js');
