// Two QR codes of about 50 kB. One unpacks to a witness of millions of items, the other to a minute of hashing.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { cliRig } from '../../support/run-cli.js';

const cases = ['witness-flood', 'legacy-hashing'].flatMap((name) => [
  { name, command: 'inspect' },
  { name, command: 'sign' },
]);

test.each(cases)('$command turns down $name.bbqr as bad input, in a small heap', async ({ name, command }) => {
  const file = fileURLToPath(new URL(`../../fixtures/review/${name}.bbqr`, import.meta.url));
  const env = { NODE_OPTIONS: '--max-old-space-size=128' };
  expect(await cliRig(['--demo', '--yes']).run([command, file], { env })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('too much work'),
  });
});
