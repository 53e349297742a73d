// Imports point one way through the layers, and stats to evaluation compile without the DOM.
import { importCycle, productFiles } from './imports.js';
import { importFault } from './layers.js';
import { fail, run } from './setup.js';

const files = productFiles();
const faults = files.flatMap(({ path, imports }) =>
  imports.flatMap((specifier) => {
    const fault = importFault(path, specifier);
    return fault ? [`${path} imports ${specifier}: ${fault}.`] : [];
  }),
);
if (faults.length > 0) fail(faults.join('\n'));
const cycle = importCycle(files);
if (cycle) fail(`These imports go in a circle: ${cycle.join(' → ')}.`);
if (!run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.portable.json'])) {
  fail('The layers from stats to evaluation must compile without the DOM.');
}
console.log(`The imports of ${files.length} files point the right way.`);
