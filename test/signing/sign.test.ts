import { describe, expect, test, vi } from 'vitest';
import { parsePath } from '../../src/bitcoin/path.js';
import { field, INPUT } from '../../src/bitcoin/psbt/fields.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { samplePsbt } from '../../src/operations/demo/sample-psbt.js';
import { SigningFlow } from '../../src/operations/facade.js';
import {
  checkReview,
  getAddress,
  inspectPsbt,
  listCards,
  signMessage,
  signUnattended,
  startSigning,
  verifyMessage,
} from '../../src/operations/index.js';
import { cardWithOwner } from '../support/card-with-owner.js';
import { acrossAccounts, payment } from '../support/payments.js';
import { buildPsbt, edit, multisig, payee, signer, singleKey } from '../support/psbt-builder.js';

const own = 'm/84h/0h/0h';
const shared = 'm/48h/0h/0h/2h';
const failure = (code) => expect.objectContaining({ code });
const signs = (card) => card.commands.filter((command) => command === 'sign').length;

const unattended = ({ context, pin }, psbt, options) =>
  signUnattended(context, { review: inspectPsbt(context, psbt), pin, ...options });

describe('signing in one tap', () => {
  test("several accounts are signed, and the card's path is put back", async () => {
    const rig = await cardWithOwner();
    expect(await unattended(rig, acrossAccounts(rig.owner))).toMatchObject({ signedInputs: 4, complete: true });
    expect(rig.card.state.key.path).toEqual(parsePath(own));
  });

  test('a PSBT that names only the account key is signed by a card that is new to us', async () => {
    const rig = await cardWithOwner();
    const input = singleKey(rig.owner, `${own}/0/3`);
    input.hints.bip32Derivation[0][1] = { fingerprint: rig.owner.node(own).fingerprint, path: [0, 3] };
    const psbt = buildPsbt({ inputs: [{ ...input, sats: 2000 }], outputs: [{ ...payee, sats: 1000 }] });
    expect((await unattended(rig, psbt)).complete).toBe(true);
    expect(rig.card.commands).toHaveLength(5);
  });

  test.each([own, 'm/84h/0h/9h'])(
    'false change on %s is refused before any sign, though the card is new',
    async (path) => {
      const rig = await cardWithOwner();
      const thief = singleKey(signer('thief'), 'm/0');
      thief.hints.bip32Derivation[0][1] = rig.owner.origin(`${path}/1/0`)[1];
      await expect(unattended(rig, payment(rig.owner, 2, thief))).rejects.toThrow(/claims to be your change/);
      expect({
        signCommands: signs(rig.card),
        cards: listCards(rig.context),
        pathOnCard: rig.card.state.key.path,
      }).toEqual({ signCommands: 0, cards: [], pathOnCard: parsePath(own) });
    },
  );

  test('an account that only vouches for change is proven with a signature, and is not remembered', async () => {
    const rig = await cardWithOwner({ remember: [own] });
    await unattended(rig, payment(rig.owner, 1, singleKey(rig.owner, 'm/84h/0h/9h/1/0')));
    expect({ signCommands: signs(rig.card), accountCount: listCards(rig.context)[0].accounts.length }).toEqual({
      signCommands: 2,
      accountCount: 1,
    });
  });

  test('a refusal that the remembered keys show needs no card at all', async () => {
    const rig = await cardWithOwner({ remember: [own] });
    const psbt = payment(rig.owner, 1, { ...payee, hints: singleKey(rig.owner, `${own}/1/0`).hints });
    await expect(unattended(rig, psbt)).rejects.toEqual(failure('refused'));
    expect(rig.card.commands).toEqual([]);
  });

  test("a card is not sent the PIN for another remembered card's transaction", async () => {
    const first = await cardWithOwner({ remember: [own] });
    const second = await cardWithOwner({ seed: 'second', home: first.home });
    await expect(unattended(second, payment(first.owner, 1))).rejects.toEqual(failure('wrong-card'));
    expect(second.card.commands).toEqual(['select', 'certs', 'check']);
  });

  test('a remembered card with another fingerprint than the one asked for hears no PIN', async () => {
    const rig = await cardWithOwner({ remember: [own] });
    const request = { fingerprint: '00000000', pin: () => expect.fail() };
    await expect(unattended(rig, payment(rig.owner, 1), request)).rejects.toEqual(failure('wrong-card'));
  });

  test('a sighash other than ALL is pointed out before any card is known', async () => {
    const { context, owner } = await cardWithOwner();
    const psbt = edit(payment(owner, 1), ({ inputs }) =>
      inputs[0].push(field(INPUT.sighashType, Uint8Array.of(2, 0, 0, 0))),
    );
    expect(inspectPsbt(context, psbt).warnings.map(({ code }) => code)).toContain('unusual-sighash');
  });

  test("a stranger's transaction is refused", async () => {
    const rig = await cardWithOwner();
    await expect(unattended(rig, payment(signer('stranger'), 1))).rejects.toThrow(/No input/);
    expect(signs(rig.card)).toBe(0);
  });

  test.each([[[]], [[shared]]])('two cards sign one multisig in turn, the second remembering %j', async (remember) => {
    const first = await cardWithOwner({ remember: [shared] });
    const second = await cardWithOwner({ seed: 'second', home: first.home, remember });
    const coin = multisig(
      2,
      [first, second].map(({ owner }) => owner.origin(`${shared}/0/0`)),
    );
    const half = await unattended(
      first,
      buildPsbt({ inputs: [{ ...coin, sats: 2000 }], outputs: [{ ...payee, sats: 1000 }] }),
    );
    expect(half.complete).toBe(false);
    expect(await unattended(second, half.psbt, { finalize: true })).toMatchObject({
      complete: true,
      txid: expect.any(String),
    });
  });

  test('a transaction that is complete is finalized without the card', async () => {
    const rig = await cardWithOwner({ remember: [own] });
    const { psbt } = await unattended(rig, payment(rig.owner, 1));
    rig.card.lift();
    expect(await unattended(rig, psbt, { finalize: true })).toMatchObject({ signedInputs: 0, hex: expect.any(String) });
  });
});

describe('signing a review that was shown', () => {
  test('it must be checked against a new card first', async () => {
    const { context, pin, owner, card } = await cardWithOwner();
    const first = inspectPsbt(context, payment(owner, 2));
    expect(() => startSigning(context, first)).toThrow(failure('refused'));
    const { review } = await checkReview(context, { review: first, pin });
    expect({
      isChangeAtFirst: first.outputs[1].change,
      isChangeNow: review.outputs[1].change,
      signCommands: signs(card),
    }).toEqual({ isChangeAtFirst: false, isChangeNow: true, signCommands: 0 });

    const other = await cardWithOwner({ seed: 'other' });
    await expect(startSigning(other.context, review).run({ pin: other.pin })).rejects.toEqual(failure('wrong-card'));
    const signed = await startSigning(context, review).run({ pin });
    expect(signed.review).toBe(review);
    expect(signed.complete).toBe(true);
  });

  test('after a lifted card it carries on from the next input', async () => {
    const { context, pin, owner, card } = await cardWithOwner({ remember: [own] });
    const signing = startSigning(context, inspectPsbt(context, payment(owner, 5)));
    card.inject({ kind: 'lift', command: 'sign', skip: 2 });
    await expect(signing.run({ pin })).rejects.toEqual(failure('card-lifted'));
    expect({ ident: signing.ident, progress: signing.progress }).toEqual({
      ident: card.ident,
      progress: { done: 2, total: 5 },
    });

    card.layDown();
    const said = [];
    const messages = { setMessage: (message) => said.push(message), appendMessage: () => {} };
    expect(await signing.run({ pin, messages })).toMatchObject({ signedInputs: 5, complete: true });
    expect(said.slice(-3)).toEqual([3, 4, 5].map((number) => `Signing input ${number} of 5.`));
    expect(signs(card)).toBe(5);
  });
});

describe('signing after a question', () => {
  const confirmed = ({ context, pin }, psbt, confirm, ask = () => pin.pin) =>
    new SigningFlow(context, inspectPsbt(context, psbt)).sign({ pin: ask, confirm, waitIfLifted: true });

  test.each([
    [false, 'select certs check status derive sign sign'],
    [true, 'select certs status check status status derive status sign status sign'],
  ])('a new card and a slow typist take one contact (shared with other programs: %s)', async (shared, commands) => {
    const rig = await cardWithOwner();
    const link = rig.card.link.bind(rig.card);
    rig.card.link = () => ({ ...link(), shared });
    const confirm = vi.fn(async () => expect(signs(rig.card)).toBe(0));
    const typing = () => {
      rig.clock.advance(10_000);
      return rig.pin.pin;
    };
    const { review, complete } = await confirmed(rig, payment(rig.owner, 2), confirm, typing);
    expect({ sent: rig.sent(), complete, isChange: review.outputs[1].change }).toEqual({
      sent: commands,
      complete: true,
      isChange: true,
    });
    expect(confirm.mock.calls[0][0]).toBe(review);
  });

  test('the card holds its own path while the question is open, and a no signs nothing', async () => {
    const rig = await cardWithOwner();
    const decline = async () => {
      expect(rig.card.state.key.path).toEqual(parsePath(own));
      throw new Error('No.');
    };
    await expect(confirmed(rig, acrossAccounts(rig.owner), decline)).rejects.toThrow('No.');
    expect(signs(rig.card)).toBe(0);
  });

  test('a card that is picked up meanwhile signs at the next tap, and one swapped in hears no PIN', async () => {
    const rig = await cardWithOwner();
    const other = new SimulatedCard({ seed: 'other', setUp: true, present: false });
    const both = { ...rig, context: rig.contextFor([rig.card, other]) };
    const swapFor = (card) => async () => {
      rig.card.lift();
      card.layDown();
    };
    await expect(confirmed(both, payment(rig.owner, 1), swapFor(other))).rejects.toEqual(failure('wrong-card'));
    expect(other.commands).toEqual(['select', 'certs', 'check']);
    rig.card.layDown();
    const ask = vi.fn(() => rig.pin.pin);
    expect((await confirmed(both, payment(rig.owner, 1), swapFor(rig.card), ask)).complete).toBe(true);
    expect(ask).toHaveBeenCalledOnce();
  });

  test("a cosigner's card that is new to us signs after the remembered one has", async () => {
    const first = await cardWithOwner({ remember: [shared] });
    const second = await cardWithOwner({ seed: 'second', home: first.home });
    const coin = multisig(
      2,
      [first, second].map(({ owner }) => owner.origin(`${shared}/0/0`)),
    );
    const psbt = buildPsbt({ inputs: [{ ...coin, sats: 2000 }], outputs: [{ ...payee, sats: 1000 }] });
    const half = await confirmed(first, psbt, async () => {});
    expect(await confirmed(second, half.psbt, async () => {})).toMatchObject({ signedInputs: 1, complete: true });
  });
});

describe('messages', () => {
  test.each([{}, { path: 'm/49h/0h/0h', index: 4 }, { path: 'm/44h/0h/0h', change: true }])(
    'one signed with %j verifies under the address that we hand out',
    async (which) => {
      const { context, pin, card } = await cardWithOwner();
      const text = 'Grüße, 世界 🙂\nsecond line';
      const { address, signature } = await signMessage(context, { pin, text, ...which });
      expect(card.state.key.path).toEqual(parsePath(own));
      expect(address).toBe((await getAddress(context, { pin, ...which })).address);
      const proves = (message) => verifyMessage(address, signature, message);
      expect({ ownText: proves(text), otherText: proves(`${text} `) }).toEqual({ ownText: true, otherText: false });
    },
  );

  test('a BIP-137 header must name the right kind of address', async () => {
    const { context, pin } = await cardWithOwner();
    const { address, signature } = await signMessage(context, { pin, text: '' });
    const shifted = (by) => Buffer.from(Buffer.from(signature, 'base64').map((byte, at) => (at ? byte : byte + by)));
    const isValid = (by) => verifyMessage(address, shifted(by).toString('base64'), '');
    const validByShift = Object.fromEntries([-8, -4, 0, 4, 8, 12].map((by) => [by, isValid(by)]));
    expect(validByShift).toEqual({ '-8': false, '-4': false, 0: true, 4: false, 8: true, 12: false });
    expect(() => verifyMessage(address, signature.slice(4), '')).toThrow(failure('bad-input'));
  });
});

test('the sample PSBT is not made for a real card', async () => {
  const { context } = await cardWithOwner({ remember: [own] });
  await expect(samplePsbt(context)).rejects.toEqual(failure('usage'));
});
