import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../support/temp-folder.js';

function check(file: string, source: string) {
  const root = tempFolder();
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), source);
  const { status, stderr } = spawnSync(process.execPath, ['scripts/check-imports.js', root], { encoding: 'utf8' });
  return { status, stderr };
}

test.each([
  ['card/a.ts', "import { b } from '../operations/b.js';", 'card may not import operations'],
  ['card/a.ts', "import {\n  b,\n  c,\n} from '../store/b.js';", 'card may not import store'],
  ['base/a.ts', "export * from '../theme/b.js';", 'base may not import theme'],
  ['ui/a.tsx', "const b = await import('../card/b.js');", 'ui may not import card'],
  ['cli/a.ts', "import { runApp } from '../app/run-app.js';", 'cli may not import app'],
  ['cli/a.ts', "import { b } from '../operations/jobs/b.js';", 'only through operations/facade.js'],
  ['app/a.ts', "import type { B } from '../bitcoin/b.js';", 'only through operations/facade.js'],
  ['cli/a.ts', "const b = await import('../store/b.js');", 'only through operations/facade.js'],
  ['card/a.ts', "import type { A } from './a.js';", 'An import cycle: card/a -> card/a'],
  ['operations/a.ts', "await import('./a.js');", 'An import cycle: operations/a -> operations/a'],
  ['cli/a.ts', "await import(\n  './a.js'\n);", 'An import cycle: cli/a -> cli/a'],
  ['cli/a.ts', "type A = typeof import('./a.js');", 'An import cycle: cli/a -> cli/a'],
  ['operations/a.ts', "import 'react';", 'must not load React'],
  ['navigation/core/a.ts', "import { Box } from 'ink';", 'must not load React'],
  ['navigation/core/a.ts', "import { b } from '../ink/b.js';", 'the core may not import its bindings'],
  ['app/a.tsx', "import { b } from '../navigation/core/b.js';", 'only the public API'],
  ['app/features/one/a.tsx', "import { b } from '../two/b.js';", "only a feature's keys.ts"],
  ['ui/a.tsx', "const color = '#ff0000';", 'holds a colour'],
  ['app/a.tsx', '<Text color="red" />;', 'holds a colour'],
])('%s may not say %j', (file, source, problem) => {
  expect(check(file, source)).toEqual({ status: 1, stderr: expect.stringContaining(problem) });
});

test.each([
  ['operations/a.ts', "import { b } from '../card/b.js';"],
  ['cli/a.ts', "const app = await import('../app/run-app.js');"],
  ['navigation/core/a.ts', "import type { ReactNode } from 'react';"],
  ['app/features/one/a.tsx', "import { b } from '../two/keys.js';"],
])('%s may say %j', (file, source) => {
  expect(check(file, source).status).toBe(0);
});
