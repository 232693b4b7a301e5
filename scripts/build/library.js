// The library is what tsc makes of the source: one module and one declaration file for each source file.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { build } from 'rolldown';
import { confAliases } from './aliases.js';
import { creditsFor } from './credits.js';
import { bundling, declaredPackages, packageOf, root } from './project.js';

/** The packages that are bundled into the one module that imports each. */
const copiedPackages = [
  // As a dependency, this small package would make npm install React and Ink for users of the executable too.
  'ink-text-input',
  // As a dependency, it would bring its exit hook into the host's process.
  'conf',
];

const imports = /^(?:import|export) (?:[^;'"]*? from )?['"]([^'"]+)['"]|\bimport\(['"]([^'"]+)['"]\)/gm;

/**
 * Compiles all that some modules lead to. `entries` are paths beneath src/, such as `navigation/index`.
 * Returns the text of each file by its path, and the names of the packages that those files import.
 */
export async function buildLibrary(entries) {
  const compiled = mkdtempSync(join(tmpdir(), 'tapstack-build-'));
  try {
    const options = ['--noEmit', 'false', '--noCheck', '--declaration', '--newLine', 'lf', '--outDir', compiled];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { cwd: root, stdio: 'inherit' });
    const packages = new Set();
    const files = {
      ...reachableFiles(compiled, entries, '.js', packages),
      ...reachableFiles(compiled, entries, '.d.ts', packages),
    };
    const copies = [];
    for (const name of copiedPackages) if (packages.delete(name)) copies.push(await copyInto(files, name, packages));
    if (copies.length > 0) files['THIRD-PARTY-LICENSES.txt'] = creditsFor(copies);

    const undeclared = [...packages].filter((name) => !declaredPackages.includes(name));
    if (undeclared.length > 0) throw new Error(`The library imports ${undeclared.join(', ')}. Add it to dependencies.`);
    return { files, packages: [...packages].sort() };
  } finally {
    rmSync(compiled, { recursive: true, force: true });
  }
}

/** Follows relative imports from the entries, and adds each package that it meets to `packages`. */
function reachableFiles(folder, entries, extension, packages) {
  const files = {};
  const wanted = new Set(entries.map((entry) => entry + extension));
  for (const path of wanted) {
    files[path] = readFileSync(join(folder, path), 'utf8');
    for (const [, named, dynamic] of files[path].matchAll(imports)) {
      const specifier = named ?? dynamic;
      if (specifier.startsWith('.')) wanted.add(posix.join(posix.dirname(path), specifier.replace(/\.js$/, extension)));
      else if (!specifier.startsWith('node:')) packages.add(packageOf(specifier));
    }
  }
  return files;
}

/** Bundles a package into the module that imports it, with all that it needs and we do not declare. Returns the chunk. */
async function copyInto(files, name, packages) {
  const [path, ...others] = Object.keys(files).filter((file) => files[file].includes(` from '${name}'`));
  if (others.length > 0) throw new Error(`Only one module may import ${name}.`);
  const input = ['ts', 'tsx'].map((extension) => join(root, 'src', path.replace(/js$/, extension))).find(existsSync);
  const { output } = await build({
    ...bundling,
    input,
    external: (id, importer, isResolved) =>
      !isResolved && (declaredPackages.includes(packageOf(id)) || (id.startsWith('.') && importer === input)),
    makeAbsoluteExternalsRelative: false,
    plugins: confAliases,
  });
  files[path] = output[0].code;
  for (const id of output[0].imports) if (!/^(\.|node:)/.test(id)) packages.add(packageOf(id));
  return output[0];
}
