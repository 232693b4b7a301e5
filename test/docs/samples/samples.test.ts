import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pages, root } from '../pages.js';
import { runSamples } from './run-samples.js';

// The tutorial installs packages, so the install tests follow it.
const runnable = pages.filter((page) => !page.endsWith('tutorial.md'));

test.each(runnable)('the samples of %s run', { timeout: 300_000 }, async (page) => {
  await expect(runSamples(readFileSync(join(root, page), 'utf8'))).resolves.toBeUndefined();
});

test.each([
  ['a failing command', 'sh', 'tapstack no-such-command | cat\ntrue', 'ended with 2'],
  ['a type error', 'ts', "import { createContext } from 'tapstack/card';\ncreateContext({ demo: 1 });", 'TS2322'],
  ['a private import', 'ts', "export * from 'tapstack/dist/lib/card.js';", 'TS2307'],
  ['a program that throws', 'tsx', "throw new Error('Oops');", 'Oops'],
])('%s fails its page', async (_what, language, code, output) => {
  await expect(runSamples(`# Page\n\n\`\`\`${language}\n${code}\n\`\`\`\n`)).rejects.toThrow(output);
});
