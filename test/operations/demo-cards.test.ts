import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Transaction } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import * as jobs from '../../src/operations/facade.js';
import { tempFolder } from '../support/temp-folder.js';

const [first, second, third] = jobs.demoTapsigners().map(({ ident }) => ident);
const pin = () => jobs.demoCard.pin;

function demo(home = tempFolder()) {
  return { home, on: (card?: string) => jobs.createContext({ demo: true, home, card, onNotice: expect.fail }) };
}

test('the first card is blank, and the two that are picked by name come set up', async () => {
  const { on } = demo();
  expect(await jobs.readStatus(on())).toMatchObject({ ident: first, initialized: false });
  for (const ident of [second, third]) {
    expect(await jobs.readStatus(on(ident.slice(0, 5).toLowerCase()))).toMatchObject({ ident, initialized: true });
  }
});

test('a job that names no card takes the first, also with others remembered', async () => {
  const { on, home } = demo();
  await jobs.getAddress(on(second), { pin });
  await jobs.setUpCard(on(), { pin, newPin: () => '654321', backupFile: join(home, 'first.aes') });
  expect(await jobs.getAddress(on(), {})).toMatchObject({ ident: first });
  expect(jobs.labelCard(on(), { label: 'Mine' })).toMatchObject({ ident: first });
  expect(await jobs.getAddress(on(second), {})).toMatchObject({ ident: second });
});

test("a card's stored state opens whole, is its own, and goes with a reset", async () => {
  const { on, home } = demo();
  cpSync(new URL('../fixtures/stored/simulated-cosigner-1', import.meta.url), join(home, 'demo'), { recursive: true });
  const backups = async (ident) => (await jobs.readStatus(on(ident))).backups;
  expect({ second: await backups(second), third: await backups(third) }).toEqual({ second: 2, third: 1 });
  jobs.resetDemo(on());
  expect(await backups(second)).toBe(1);
});

test.each(['wsh(sortedmulti(2,KEYS))', 'sh(wsh(multi(2,KEYS)))', 'sh(multi(2,KEYS))'])(
  'the sample of %s is reviewed without a warning, and another library reads it',
  async (form) => {
    const { on } = demo();
    const keys = [];
    for (const ident of [second, third]) {
      await jobs.importCard(on(ident), { pin, path: 'm/48h/1h/0h/2h' });
      const { fingerprint, xpub } = await jobs.readXpub(on(ident), { pin, path: 'm/48h/1h/0h/2h' });
      keys.push(`[${fingerprint}/48h/1h/0h/2h]${xpub}/<0;1>/*`);
    }
    await jobs.addWallet(on(), { source: form.replace('KEYS', keys.join()), name: 'Both' });
    const psbt = jobs.sampleWalletPsbt(on(), 'both');
    expect(jobs.inspectPsbt(on(), psbt)).toMatchObject({
      wallet: 'Both',
      spentSats: 901_400,
      warnings: [],
      refusals: [],
    });
    expect(Transaction.fromPSBT(Buffer.from(psbt, 'base64')).fee).toBe(1400n);
  },
);
