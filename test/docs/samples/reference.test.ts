import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { entryPoints, readExports, referencePage } from '../../../scripts/reference-page.js';
import { tempFolder } from '../../support/temp-folder.js';
import { root } from '../pages.js';

const exports = readExports(entryPoints);

test('every export of the four entry points has a doc comment', () => {
  expect(new Set(exports.map(({ entry }) => entry)).size).toBe(4);
  expect(exports.filter(({ summary }) => summary === '')).toEqual([]);
});

test('the reference is current (`npm run reference` renews it)', () => {
  expect(readFileSync(join(root, 'docs/reference.md'), 'utf8')).toBe(referencePage(exports));
});

test('an export without a doc comment is found, however it is exported', () => {
  const folder = tempFolder();
  writeFileSync(join(folder, 'a.ts'), '/** Is\n * told. */\nexport const told = 1;\n// Is not.\nexport type Bare = 1;');
  writeFileSync(join(folder, 'index.ts'), "export * from './a.js';\nexport { told as again } from './a.js';");
  const summaries = readExports({ sample: join(folder, 'index.ts') }).map(({ name, summary }) => [name, summary]);
  expect(Object.fromEntries(summaries)).toEqual({ told: 'Is told.', again: 'Is told.', Bare: '' });
});
