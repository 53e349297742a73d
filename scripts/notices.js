import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { productFiles } from './imports.js';
import { readJson, root } from './setup.js';

/** The folders of the packages that the product imports, and of all that they depend on. */
function bundledPackages() {
  const { packages } = readJson('package-lock.json');
  const imported = productFiles().flatMap(({ imports }) =>
    imports.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]),
  );
  const folders = new Set(
    imported.map((name) => `node_modules/${name}`).filter((folder) => folder in packages),
  );
  for (const folder of folders) {
    for (const name of Object.keys(packages[folder].dependencies ?? {})) {
      folders.add(
        [`${folder}/node_modules/${name}`, `node_modules/${name}`].find((path) => path in packages) ?? folder,
      );
    }
  }
  return [...folders].filter((folder) => existsSync(join(root, folder))).sort();
}

/** Curvecast's licence and those of the code and maps built into it. Packages with the same text share it. */
export function licenceNotices() {
  const packagesByText = new Map([[readFileSync(join(root, 'LICENSE'), 'utf8').trim(), ['Curvecast']]]);
  for (const folder of bundledPackages()) {
    const { name, version, license, author } = readJson(folder, 'package.json');
    const text =
      readdirSync(join(root, folder))
        .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
        .map((file) => readFileSync(join(root, folder, file), 'utf8').trim())
        .join('\n\n') || `Licence: ${license}. Author: ${author?.name ?? author ?? 'see the package'}.`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const rule = '='.repeat(80);
  return [...packagesByText]
    .map(([text, names]) => `${rule}\n${names.join('\n')}\n${rule}\n\n${text}\n`)
    .join('\n');
}
