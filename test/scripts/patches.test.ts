import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { patches } from '../../scripts/build/patches.js';
import { tempFolder } from '../support/temp-folder.js';

async function patched(entry: string) {
  const outfile = join(tempFolder(), 'patched.cjs');
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
    plugins: [patches],
  });
  return createRequire(import.meta.url)(outfile);
}

test('the patched string-width measures as the original does', async () => {
  const { default: patchedWidth } = await patched('string-width');
  const characters = Array.from({ length: 0x3100 }, (_, code) => String.fromCodePoint(code));
  const sequences = ['👩‍👩‍👧', '🇨🇦', '1️⃣', '#⃣', '👍🏽', '✔️', '↔️', '🏴󠁧󠁢󠁥󠁮󠁧󠁿', '한글', '\x1b[1m→\x1b[22m'];
  const texts = [...characters.flatMap((one) => [one, `a${one}${one}─`]), ...sequences];
  expect(texts.filter((text) => patchedWidth(text) !== stringWidth(text))).toEqual([]);
  expect(patchedWidth('─→', { ambiguousIsNarrow: false })).toBe(4);
});

test('a patch that no longer fits its package fails the build', async () => {
  const folder = join(tempFolder(), 'node_modules/string-width');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.js'), 'export default (text) => text.length;');
  await expect(patched(join(folder, 'index.js'))).rejects.toThrow('no longer fits string-width/index.js');
});
