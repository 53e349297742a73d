import { expect, test } from 'vitest';
import { importCycle, importsIn } from './imports.js';
import { importFault } from './layers.js';

test('finds static, multi-line, bare and dynamic imports, and no other text', () => {
  const code = [
    "import type { A } from './a';",
    "import {\n  b,\n} from '../b';",
    "import './c.css';",
    "export { d } from 'd';",
    "const e = () => import('./e');",
    "export const text = `far from 'home'`;",
  ].join('\n');
  expect(importsIn(code)).toEqual(['./a', '../b', './c.css', 'd', './e']);
});

test.each([
  ['src/data/a.ts', '../models/b', 'data comes before models'],
  ['src/models/x/a.ts', '../../views/b', 'models comes before views'],
  ['src/charts/a.tsx', '../state/view', 'charts know no store'],
  ['src/stats/a.ts', 'node:fs', 'only node and cli may use Node'],
  ['src/evaluation/a.ts', 'react', 'evaluation must run outside the page'],
  ['src/views/a.tsx', '../testing/datasets', 'only tests may use test support'],
  ['src/misc/a.ts', './b', 'src/misc is not a layer'],
  ['src/models/x/a.ts', '../../stats/rng', undefined],
  ['src/cli/a.ts', 'node:fs', undefined],
  ['src/main.tsx', './views/App', undefined],
])('%s importing %s', (path, specifier, fault) => {
  expect(importFault(path, specifier)).toBe(fault);
});

test('finds a circle of imports, and takes two routes to one file for none', () => {
  const files = (last) => [
    { path: 'a.ts', imports: ['./x/b', './x/c', 'react'] },
    { path: 'x/b.tsx', imports: ['./c'] },
    { path: 'x/c.ts', imports: last },
  ];
  expect(importCycle(files([]))).toBeUndefined();
  expect(importCycle(files(['../a']))).toEqual(['a.ts', 'x/b.tsx', 'x/c.ts', 'a.ts']);
});
