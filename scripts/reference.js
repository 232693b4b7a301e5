// Writes docs/reference.md from the doc comments of the public exports. It fails if an export has no comment.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './build/project.js';
import { entryPoints, readExports, referencePage } from './reference-page.js';

const exports = readExports(entryPoints);
writeFileSync(join(root, 'docs/reference.md'), referencePage(exports));
console.log(`docs/reference.md lists ${exports.length} exports.`);
for (const { entry, name } of exports.filter(({ summary }) => summary === '')) {
  console.error(`${name} of ${entry} has no doc comment. Write one above its declaration.`);
  process.exitCode = 1;
}
