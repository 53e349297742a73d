// `import base64 from './kernel/index.ts?wasm'` compiles that AssemblyScript file, under Vite and under esbuild.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readJson, root } from './setup.js';

const QUERY = /\?wasm$/;
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--zeroFilledMemory'];

/** The compiler takes seconds to start, so its output is kept, by the hash of the entry's folder. */
async function compile(entry) {
  const folder = dirname(entry);
  const hash = createHash('sha256').update(
    `${readJson('node_modules/assemblyscript/package.json').version} ${FLAGS}`,
  );
  for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  const binary = join(root, 'node_modules/.cache', `${hash.digest('hex')}.wasm`);
  if (!existsSync(binary)) {
    const { main } = await import('assemblyscript/asc');
    const draft = `${binary}.${process.pid}`;
    mkdirSync(dirname(binary), { recursive: true });
    const paths = [relative(root, entry), '--baseDir', root, '--outFile', relative(root, draft)];
    const { error, stderr } = await main([...paths, ...FLAGS]);
    if (error) throw new Error(`${error.message}\n${stderr}`);
    renameSync(draft, binary);
  }
  return `export default '${readFileSync(binary, 'base64')}';`;
}

export function wasmForVite() {
  return {
    name: 'wasm',
    enforce: 'pre',
    load: (id) => (QUERY.test(id) ? compile(id.replace(QUERY, '')) : undefined),
  };
}

export const wasmForEsbuild = {
  name: 'wasm',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) =>
      QUERY.test(suffix) ? { contents: await compile(path) } : undefined,
    );
  },
};
