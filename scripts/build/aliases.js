// Other packages are never edited. Where a bundle must do without one of their modules, a file of ours stands in.
import { join } from 'node:path';
import { root } from './project.js';

export const aliasPath = (file) => join(root, 'scripts/build/aliases', file);

/** Answers the imports that match `id` with a file in aliases/, which says why. */
export function alias(file, id, importers = /./) {
  const handler = (_id, importer) => (importers.test(importer) ? aliasPath(file) : null);
  return { name: file, resolveId: { filter: { id }, handler } };
}

/** What every copy of conf does without, in the library and in the executable. */
export const confAliases = [
  alias('no-exit-hook.js', /^when-exit$/, /node_modules.atomically./),
  alias('unused-by-conf.js', /^(ajv|ajv-formats|semver)($|\/)/, /node_modules.conf./),
];
