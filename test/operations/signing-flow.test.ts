import { expect, test, vi } from 'vitest';
import { inspectPsbt, signUnattended } from '../../src/operations/index.js';
import { cardWithOwner } from '../support/card-with-owner.js';
import { buildPsbt, payee, singleKey } from '../support/psbt-builder.js';

/** A card that is new to us, and a way to sign three of its coins. The card comes back whenever it is looked for. */
async function rigWith(fault) {
  const rig = await cardWithOwner();
  const inputs = [0, 1, 2].map((at) => ({ ...singleKey(rig.owner, `m/84h/0h/0h/0/${at}`), sats: 10_000 }));
  const review = inspectPsbt(rig.context, buildPsbt({ inputs, outputs: [{ ...payee, sats: 29_000 }] }));
  const { transport } = rig.context;
  const cards = transport.cards.bind(transport);
  transport.cards = (search) => {
    rig.card.layDown();
    return cards(search);
  };
  if (fault) rig.card.inject(fault);
  const sign = (more) => signUnattended(rig.context, { review, pin: rig.pin, waitIfLifted: true, ...more });
  return { ...rig, sign, count: (name) => rig.card.commands.filter((command) => command === name).length };
}

test('signing carries on after a lifted card, without asking for the PIN or a signature again', async () => {
  const rig = await rigWith({ kind: 'lift', command: 'sign', skip: 2 });
  const [pin, setMessage] = [vi.fn(() => rig.pin.pin), vi.fn()];
  expect(await rig.sign({ pin, messages: { setMessage, appendMessage() {} } })).toMatchObject({ signedInputs: 3 });
  expect({ pinPrompts: pin.mock.calls.length, signCommands: rig.count('sign') }).toEqual({
    pinPrompts: 1,
    signCommands: 3,
  });
  expect(setMessage).toHaveBeenCalledWith(expect.stringMatching(/^The card was lifted\./));
  expect(setMessage).toHaveBeenLastCalledWith('Signing input 3 of 3.');
});

test('a PIN that the card has not been seen to accept is not sent again', async () => {
  const rig = await rigWith({ kind: 'lost-reply', command: 'derive' });
  await expect(rig.sign({ pin: rig.bound('000000') })).rejects.toMatchObject({ code: 'card-lifted' });
  expect(rig.count('derive')).toBe(1);
});

test.each(['check', 'wait'])(
  'a card that is lifted at "%s", before its PIN is sent, is waited for',
  async (command) => {
    const rig = await rigWith();
    rig.card.inject({ kind: 'lift', command });
    if (command === 'wait') rig.card.inject({ kind: 'lockout' });
    const pin = vi.fn(() => rig.pin.pin);
    expect(await rig.sign({ pin })).toMatchObject({ signedInputs: 3 });
    expect({ pinPrompts: pin.mock.calls.length, taps: rig.count('select') }).toEqual({ pinPrompts: 1, taps: 2 });
  },
);

test('it gives up on a card that leaves at every tap, and waits only when asked to', async () => {
  const rig = await rigWith({ kind: 'lift', command: 'sign', times: Number.POSITIVE_INFINITY });
  await expect(rig.sign()).rejects.toMatchObject({ code: 'card-lifted' });
  await expect(rig.sign({ waitIfLifted: false })).rejects.toMatchObject({ code: 'card-lifted' });
  expect(rig.count('select')).toBe(3 + 1);
});

test('a card that is new to us signs nothing if its fingerprint is not the one asked for', async () => {
  const rig = await rigWith();
  await expect(rig.sign({ fingerprint: '01020304' })).rejects.toMatchObject({ code: 'wrong-card' });
  expect(rig.count('sign')).toBe(0);
});
