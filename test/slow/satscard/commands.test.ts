import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { p2wpkh, Transaction } from '@scure/btc-signer';
import { expect, test, vi } from 'vitest';
import { cliRig, cliWithCard } from '../../support/run-cli.js';

const env = { TAPSTACK_PIN: '123456' };

test("a slot's life, with the fields and exit statuses that scripts depend on", async () => {
  const { run, card } = await cliWithCard({ product: 'SATSCARD' });
  const json = async (...args) => (await run([...args, '--json'], { env })).json;
  const first = p2wpkh(card.slotKeys[0]).address;
  expect(await json('status')).toMatchObject({ product: 'SATSCARD', slot: 1, slots: 10, sealed: true, address: first });
  expect((await run(['status', '--qr'])).stdout).toMatch(new RegExp(`Address +${first}\\n[^]*█`));

  expect(await run(['unseal'], { env })).toMatchObject({
    status: 6,
    stderr: expect.stringContaining('cannot be undone'),
  });
  expect(await run(['unseal', '--yes'], { env: { TAPSTACK_PIN: '000000' } })).toMatchObject({ status: 4 });
  expect(await json('unseal', '--yes')).toMatchObject({ slot: 1, address: first });
  expect(await json('status')).not.toHaveProperty('address');

  const key = await json('slot-key', '--slot', '1');
  expect(key).toMatchObject({ address: first, descriptor: expect.stringMatching(/^wpkh\(/) });
  expect(key).not.toHaveProperty('wif');
  expect(await json('slot-key', '--slot', '1', '--reveal')).toMatchObject({
    wif: expect.stringMatching(/^[KL]\w{51}$/),
    warnings: expect.arrayContaining([expect.stringContaining('Whoever sees this private key')]),
  });
  expect(await json('slot-key', '--slot', 'one')).toMatchObject({
    error: { code: 'usage', message: expect.stringContaining('counted from 1') },
  });

  const made = await json('new-slot');
  expect(made).toMatchObject({ slot: 2, address: p2wpkh(card.slotKeys[1]).address });
  expect((await json('slots')).slots.slice(0, 3)).toMatchObject([
    { slot: 1, state: 'unsealed', address: first },
    { slot: 2, state: 'sealed', address: made.address },
    { slot: 3, state: 'unused', address: null },
  ]);
  expect(await json('url')).toMatchObject({ address: made.address });
  expect(await json('address')).toMatchObject({ error: { code: 'foreign-card' } });
}, 120_000);

test('a command that the demo suggests stays in the demo, so that it cannot unseal a real card', async () => {
  const { run } = cliRig(['--demo']);
  expect((await run(['new-slot'], { env })).stderr).toContain('run "tapstack --demo unseal" first');
  expect((await run(['slot-key', '--slot', '1', '--reveal', '--json'], { env })).json.error.fix).toBe(
    'Run "tapstack --demo unseal" first, or leave out --reveal.',
  );
  expect((await run(['list'])).stdout).toContain('"tapstack --demo setup"');

  for (const _ of [1, 2, 3]) await run(['unseal', '--yes'], { env: { TAPSTACK_PIN: '000000' } });
  expect((await run(['--card', 'BPQS3', 'status'])).stdout).toContain('run "tapstack --demo --card BPQS3 unlock"');

  const real = await cliWithCard({ product: 'SATSCARD' });
  expect((await real.run(['new-slot'], { env })).stderr).toContain(
    `run "tapstack ${real.globals.join(' ')} unseal" first`,
  );
}, 120_000);

test('a new computer signs the sweep of a wallet that watches only the address', async () => {
  const { run, card, folder } = await cliWithCard({ product: 'SATSCARD', slots: ['unsealed', 'sealed'] });
  const [from, to] = card.slotKeys.map((key) => p2wpkh(key).script);
  const tx = new Transaction();
  tx.addInput({ txid: new Uint8Array(32).fill(7), index: 0, witnessUtxo: { script: from, amount: 100_000n } });
  tx.addOutput({ script: to, amount: 99_500n });
  // The file's name has no dot, and must not be taken for a QR format.
  writeFileSync(join(folder, 'sweep'), tx.toPSBT());
  const { json } = await run(['sign', '--qr', 'sweep', '--yes', '--finalize', '--json'], { env });
  expect(json).toMatchObject({ signedInputs: 1, complete: true, qr: { format: 'plain', frames: [json.hex] } });
}, 60_000);

test.each([
  { command: ['unseal', '--yes'], slots: ['sealed'], sent: 'status certs dump read check unseal', after: ['unsealed'] },
  {
    command: ['new-slot'],
    slots: ['unsealed'],
    sent: 'status certs dump check new status dump read check derive',
    after: ['unsealed', 'sealed'],
  },
])(
  '$command.0 is finished by running it again, wherever the process is killed',
  async ({ command, slots, sent, after }) => {
    for (const [skip, name] of sent.split(' ').entries()) {
      let running = null;
      // The command that changes the card is carried out, and the process dies before it hears of that.
      const changesCard = ['unseal', 'new'].includes(name);
      const onChange = () => changesCard && running.child.kill('SIGKILL');
      const { start, run, card } = await cliWithCard({ product: 'SATSCARD', slots, onChange });
      if (!changesCard) card.inject({ kind: 'silence', skip });
      running = start(command, { env });
      await vi.waitUntil(() => card.commands.length > skip, 60_000);
      expect(card.commands[skip]).toBe(name);
      running.child.kill('SIGKILL');
      expect((await running.ended).signal).toBe('SIGKILL');
      expect((await run([...command, '--json'], { env })).json, `at ${name}`).toMatchObject({ slot: after.length });
      expect(card.state.slots.map(({ state }) => state)).toEqual(after);
    }
  },
  300_000,
);
