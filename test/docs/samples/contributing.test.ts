import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../support/temp-folder.js';
import { blocksOf, root } from '../pages.js';

const page = readFileSync(join(root, 'docs/contributing.md'), 'utf8');

/** Adds the page's source files to a copy of the project, and returns what the type checker says. */
function typeErrorsAfterFollowing(markdown) {
  const project = tempFolder();
  for (const name of ['src', 'package.json', 'tsconfig.json']) {
    cpSync(join(root, name), join(project, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(project, 'node_modules'));
  for (const { code } of blocksOf(markdown)) {
    const [, path] = /^\/\/ (src\/\S+)/.exec(code) ?? [];
    if (!path) continue;
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), code);
  }
  const [, exportLine] = /`(export \{ readFirstAddress \}[^`]*)`/.exec(markdown);
  appendFileSync(join(project, 'src/operations/facade.ts'), exportLine);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', project], { encoding: 'utf8' });
  return { status, stdout };
}

test('the screen and the card job of the contributing page fit the source', { timeout: 300_000 }, () => {
  expect(typeErrorsAfterFollowing(page)).toEqual({ status: 0, stdout: '' });
});

test('a sample that names something gone is found', { timeout: 300_000 }, () => {
  const { stdout } = typeErrorsAfterFollowing(page.replace('session.provenAccount', 'session.gone'));
  expect(stdout).toMatch(/first-address\.ts.*'gone'/);
});
