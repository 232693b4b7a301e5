import { HDKey } from '@scure/bip32';
import { TEST_NETWORK, WIF } from '@scure/btc-signer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TapstackError } from '../../src/base/errors.js';
import { hidePrivateKeys } from '../../src/base/private-keys.js';
import { addWallet, findAddress, labelCard, signMessage } from '../../src/operations/index.js';
import { jobRig } from '../support/job-rig.js';
import { middleOf, privateKeys, unnamedSecrets } from '../support/private-keys.js';

const keyBytes = fc.uint8Array({ minLength: 32, maxLength: 32, min: 1, max: 254 });

test('every key is hidden, whole or half typed, and no public form of it is', () => {
  const property = fc.property(keyBytes, fc.integer({ min: 24, max: 50 }), (bytes, length) => {
    const node = HDKey.fromMasterSeed(bytes);
    for (const key of [WIF().encode(bytes), WIF(TEST_NETWORK).encode(bytes), node.privateExtendedKey]) {
      expect(hidePrivateKeys(`wpkh(${key}) in /home/${key}`)).toBe('wpkh([private key]) in /home/[private key]');
      expect(hidePrivateKeys(key.slice(0, length))).toBe('[private key]');
    }
    const harmless = `${node.publicExtendedKey} ${Buffer.from(bytes).toString('hex')} LedgerTransaction2024.psbt`;
    expect(hidePrivateKeys(harmless)).toBe(harmless);
  });
  fc.assert(property, { seed: 18, numRuns: 25 });
});

test.each([...Object.values(privateKeys), unnamedSecrets['seed words']])('no error can quote a secret (%#)', (key) => {
  expect(new TapstackError('usage', `There is no "${key}".`).message).toMatch(/^There is no "\[[a-z ]+\]"\.$/);
});

test.each(Object.entries(privateKeys))('%s is refused as a label, a name, a message or an address', async (_, key) => {
  const { context, pin, sent } = jobRig({ setUp: true });
  const cause = 'That looks like a private key';
  expect(() => labelCard(context, { label: key })).toThrow(cause);
  await expect(addWallet(context, { source: '', name: key })).rejects.toThrow(cause);
  await expect(signMessage(context, { pin, text: key })).rejects.toThrow(cause);
  await expect(findAddress(context, { address: key })).rejects.toThrow(cause);
  expect(sent()).toBe('');
});

test.each(Object.entries(unnamedSecrets))('%s is not repeated in the place of an address', async (_, secret) => {
  const { message } = await findAddress(jobRig().context, { address: secret }).catch((error) => error);
  expect(message).toMatch(/^That /);
  expect(message).not.toContain(middleOf(secret));
});
