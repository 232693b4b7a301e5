import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The packages that are installed with tapstack or by its host, and so can be imported at run time. */
export const declaredPackages = Object.keys({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...manifest.peerDependencies,
});

/** The package that an import names, such as `@noble/curves` for `@noble/curves/secp256k1.js`. */
export const packageOf = (specifier) => /^(@[^/]+\/)?[^/]*/.exec(specifier)[0];

/** What every use of the bundler shares. Its output keeps every name, and heads each part with the file that it came from. */
export const bundling = {
  cwd: root,
  write: false,
  platform: 'node',
  output: { minifyInternalExports: false, comments: { legal: true, annotation: false, jsdoc: false } },
};

/** Makes `files` all that a folder holds. Each is swapped in whole, so no reader sees half of one. */
export function writeFolder(folder, files) {
  const draft = `${folder}.draft-${process.pid}`;
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  }
  const kept = Object.keys(files).map((name) => join(name) + sep);
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!kept.some((path) => path.startsWith(name + sep))) rmSync(join(folder, name), { recursive: true, force: true });
  }
}
