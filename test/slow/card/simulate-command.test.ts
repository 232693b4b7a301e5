import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { resultOf, spawnTapstack, startSimulate } from '../../support/simulate-process.js';

const folder = mkdtempSync(join(tmpdir(), 'simulate-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('simulate serves a card that is genuine only under the root it prints, and tidies up', async () => {
  const socket = join(folder, 'card');
  const { child, ident, rootPubkey } = await startSimulate(['--socket', socket, '--set-up', '--product', 'satschip']);
  const status = (...args: string[]) => resultOf(spawnTapstack(['status', '--emulator', socket, ...args]));
  expect(await status('--root-cert-pubkey', rootPubkey)).toMatchObject({
    exitCode: 0,
    ident,
    product: 'SATSCHIP',
    initialized: true,
  });
  expect(await status()).toMatchObject({ exitCode: 5, error: { code: 'not-genuine' } });
  child.kill();
  await once(child, 'exit');
  expect(existsSync(socket)).toBe(false);
});

test.each([
  [[]],
  [['--socket', join(folder, 'unused'), '--product', 'tapsinger']],
  [['--socket', join(folder, 'unused'), '--firmware', 'old']],
  [['--vpcd', '0']],
  [['--socket', join(folder, 'unused'), '--vpcd', '0']],
])('simulate %j is a usage error', async (args) => {
  expect(await resultOf(spawnTapstack(['simulate', ...args]))).toMatchObject({ exitCode: 2 });
});
