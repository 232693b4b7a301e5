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

/** What every use of esbuild shares. */
export const bundling = {
  absWorkingDir: root,
  write: false,
  metafile: true,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  legalComments: 'none',
  logLevel: 'error',
};

/** Makes `files` all that a folder holds. Each is swapped in whole, so no reader sees half of one. */
export function writeFolder(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.draft`, text);
    renameSync(`${path}.draft`, path);
  }
  const kept = Object.keys(files).map((name) => join(name) + sep);
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!kept.some((path) => path.startsWith(name + sep))) rmSync(join(folder, name), { recursive: true, force: true });
  }
}
