// Follows "Add a model" of the architecture page to the letter, in a copy of the source.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundleForNode } from './bundle-node.js';
import { root } from './setup.js';

test('the example model needs only its folder and the registry', async () => {
  const copy = mkdtempSync(join(tmpdir(), 'curvecast-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const name of ['src', 'workers', 'tsconfig.json', 'package.json'])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: copy, encoding: 'utf8', stdio: 'pipe' });

  const page = readFileSync(join(root, 'docs/architecture.md'), 'utf8');
  const files = [...page.matchAll(/^`(src\/[^`]+)`.*?```ts\n(.*?)```/gms)];
  expect(files.map(([, path]) => dirname(path))).toEqual(new Array(3).fill('src/models/level'));
  mkdirSync(join(copy, 'src/models/level'));
  for (const [, path, code] of files) writeFileSync(join(copy, path), code);
  const registry = join(copy, 'src/models/registry.ts');
  const listed = readFileSync(registry, 'utf8').replace('MODELS = [', 'MODELS = [level,');
  writeFileSync(registry, `import { info as level } from './level/info';\n${listed}`);

  expect(node('node_modules/typescript/bin/tsc')).toBe('');
  await bundleForNode('src/cli/main.ts', join(copy, 'cli'), { absWorkingDir: copy });
  const days = Array.from({ length: 20 }, (_, day) => `2024-03-${10 + day},100`);
  writeFileSync(join(copy, 'cases.csv'), ['date,cases', ...days].join('\n'));
  writeFileSync(
    join(copy, 'run.js'),
    readFileSync(join(root, 'bin/curvecast.js'), 'utf8').replaceAll('../dist/cli', './cli'),
  );
  const [{ parameters }] = JSON.parse(
    node('run.js', 'fit', '--file', 'cases.csv', '--model', 'level'),
  ).regions;
  // The posterior is gamma with shape 700.5 and rate 7.
  expect(parameters.rate.mean).toBeCloseTo(700.5 / 7, 0);
  expect(parameters.rate.sd).toBeCloseTo(Math.sqrt(700.5) / 7, 0.5);
});
