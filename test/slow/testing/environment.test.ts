import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';

test('The frames are the same under CI, NO_COLOR and FORCE_COLOR', async () => {
  const program = await bundleProgram(fileURLToPath(new URL('kit-fixture.tsx', import.meta.url)));
  const [plain, ...others] = [{}, { CI: 'true', NO_COLOR: '1' }, { FORCE_COLOR: '1' }].map(
    (env) => spawnSync(process.execPath, [program], { env, encoding: 'utf8' }).stdout,
  );
  expect(plain).toContain('fill="#ff8000">30</text>');
  expect(others).toEqual([plain, plain]);
});
