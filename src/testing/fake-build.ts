import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A temporary folder for one test, with the given files and a stand-in for the built page in `web`. */
export function folderWithBuild(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'curvecast-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('public', join(folder, 'web'), { recursive: true });
  const build = {
    'web/index.html': '<head></head>',
    'web/licenses.txt': 'MIT',
    'web/assets/app.js': 'start();'.repeat(100),
  };
  for (const [path, text] of Object.entries({ ...build, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
