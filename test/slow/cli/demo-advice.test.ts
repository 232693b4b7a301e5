import { expect, test } from 'vitest';
import { demoWithMultisig, fieldPsbt } from '../../support/field-wallets.js';
import { cliRig } from '../../support/run-cli.js';

test("a review's advice stays in the demo, for a person, a script and Bitcoin Core", async () => {
  const { run, home } = cliRig(['--demo', '--chain', 'regtest']);
  await demoWithMultisig(home);
  const input = fieldPsbt('core-primary');
  const fix = 'Register the wallet first, with "tapstack --demo --chain regtest wallet add FILE".';

  expect((await run(['inspect', '-'], { input })).stdout).toContain(fix);
  expect((await run(['inspect', '-', '--json'], { input })).json.findings).toEqual([
    { code: 'unregistered-wallet', message: expect.any(String), fix, refusal: true },
  ]);
  expect((await run(['sign', '-', '--yes', '--json'], { input })).json.error).toMatchObject({ code: 'refused', fix });

  const { json: review } = await run(['inspect', '-', '--json'], { input });
  const psbt = input.toString(review.encoding === 'binary' ? 'base64' : 'utf8').trim();
  const request = ['--stdin', '--fingerprint', review.fingerprint, '--json'];
  expect((await run(request, { input: `signtx ${psbt}` })).json.error).toContain(fix);
});
