import { expect, test } from 'vitest';
import { mayBeAddress } from '../../src/bitcoin/address.js';
import { checkMessage, findAddress, getAddress, listSlots, signMessage } from '../../src/operations/index.js';
import { jobRig } from '../support/job-rig.js';
import { satscardRig, unsealed } from '../support/satscard-rig.js';

test('an address may be in groups, or be a link', async () => {
  const { context, pin } = jobRig({ setUp: true });
  const { address } = await getAddress(context, { pin, index: 1 });
  const { signature } = await signMessage(context, { pin, index: 1, text: 'mine' });
  for (const typed of [
    address.replace(/.{4}/g, '$& '),
    `bitcoin:${address}?amount=0.1&label=Caf%C3%A9`,
    `BITCOIN:${address.toUpperCase()}\n`,
  ]) {
    expect(await findAddress(context, { address: typed })).toMatchObject({ address, index: 1 });
    const check = checkMessage({ address: typed, signature, text: 'mine' });
    expect({ valid: check.valid, address: check.address.toLowerCase() }).toEqual({ valid: true, address });
    expect(mayBeAddress(typed)).toBe(true);
  }
});

test('a link with no address says so', async () => {
  await expect(findAddress(jobRig().context, { address: 'bitcoin:?lightning=lnbc1' })).rejects.toThrow(/no address/);
});

test("a SATSCARD's unsealed slot is found, with a warning, and its sealed one needs a tap", async () => {
  const { context, card, addressOf } = satscardRig({ slots: [...unsealed(2), 'sealed'] });
  await listSlots(context, {});
  expect(await findAddress(context, { address: addressOf(2) })).toMatchObject({
    ident: card.ident,
    slot: 2,
    warnings: expect.arrayContaining([expect.stringMatching(/Slot 2 is unsealed.*Send it no coins/)]),
  });
  await expect(findAddress(context, { address: addressOf(3) })).rejects.toThrow(/tap its SATSCARD/);
  await expect(findAddress({ ...context, card: '99999' }, { address: addressOf(2) })).rejects.toThrow(/not among/);
});
