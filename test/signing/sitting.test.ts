import { expect, test, vi } from 'vitest';
import { signInSitting } from '../../src/cli/sitting.js';
import {
  CardSitting,
  forgetCard,
  inspectPsbt,
  signUnattended,
  startSigning,
  startSitting,
} from '../../src/operations/facade.js';
import { jobRig } from '../support/job-rig.js';
import { edit, signer } from '../support/psbt-builder.js';
import {
  expectSpend,
  familyPayment,
  pinOf,
  registerFamily,
  signersIn,
  threeCards,
  withoutFingerprintOf,
} from '../support/two-of-three.js';

async function family() {
  const cards = threeCards();
  const { contextFor, wrongTries } = jobRig();
  const context = contextFor(cards);
  await registerFamily(context, cards);
  const asked = [];
  const pin = (card) => {
    asked.push(card.ident);
    return pinOf(card);
  };
  const psbt = familyPayment(cards);
  const sit = (source = psbt) => startSitting(context, inspectPsbt(context, source), { finalize: true });
  return { cards, context, wrongTries, asked, pin, psbt, sit };
}

test('any card signs first, one that has signed is passed over, and each is asked for its own PIN', async () => {
  const { cards, asked, pin, psbt, sit, wrongTries } = await family();
  const [home, office, bank] = cards;
  const sitting = sit();
  office.layDown();
  expect(await sitting.signNext({ pin })).toMatchObject({ complete: false, signedInputs: 2 });
  expect(sitting.next).toEqual([home.ident, bank.ident]);
  await expect(sitting.signNext({ pin })).rejects.toMatchObject({ message: `${office.ident} has signed already.` });
  bank.layDown();
  const signed = await sitting.signNext({ pin });
  expect(signed).toMatchObject({ complete: true, signedInputs: 2, warnings: [] });
  expectSpend(Buffer.from(signed.hex, 'hex'), psbt);
  expect({ asked, next: sitting.next, wrongTries: wrongTries() }).toEqual({
    asked: [office.ident, bank.ident],
    next: [],
    wrongTries: 0,
  });
  expect(sitting.signers.filter(({ hasSigned }) => hasSigned).map(({ label }) => label)).toEqual(['Office', 'Bank']);
});

test('after a wrong PIN, another card may take the turn', async () => {
  const { cards, pin, sit } = await family();
  const sitting = sit();
  cards[1].layDown();
  await expect(sitting.signNext({ pin: () => '000000' })).rejects.toMatchObject({ code: 'wrong-pin' });
  cards[1].lift();
  cards[2].layDown();
  expect(signersIn((await sitting.signNext({ pin })).file, cards)).toEqual([[2], [2]]);
});

test('a card signs nothing if its review has more to say than the one that was agreed to', async () => {
  const { cards, pin, psbt, sit } = await family();
  const sitting = sit(withoutFingerprintOf(cards[2], psbt));
  cards[2].layDown();
  await expect(sitting.signNext({ pin })).rejects.toMatchObject({ code: 'refused' });
  expect(cards[2].commands).not.toContain('sign');
  const shown = [];
  await sitting.signNext({
    pin,
    confirm: async ({ warnings }) => void shown.push(...warnings.map(({ code }) => code)),
  });
  expect(shown).toEqual(['wrong-fingerprint']);
});

test('only a signature that verifies counts, for a card and for a cosigner', async () => {
  const { cards, context, pin, sit } = await family();
  cards[2].layDown();
  const { file } = await sit().signNext({ pin });
  const spoilt = edit(Buffer.from(file), ({ inputs }) => inputs[1].find(({ type }) => type === 2).value[20]++);
  const last = (psbt) => sit(psbt).signers.at(-1);
  expect(last(spoilt)).toMatchObject({ ident: cards[2].ident, hasSigned: false });
  forgetCard(context, cards[2].ident);
  const { fingerprint } = signer(cards[2].masterXprv);
  expect(last(file)).toEqual({ ident: null, label: null, fingerprint, hasSigned: true });
  expect(last(spoilt).hasSigned).toBe(false);
});

test('a complete transaction is finalized with no card, and gets no third signature', async () => {
  const { cards, context, pin, psbt } = await family();
  const sitting = startSitting(context, inspectPsbt(context, psbt));
  for (const card of cards) card.layDown();
  await sitting.signNext({ pin });
  const { file } = await sitting.signNext({ pin });
  for (const card of cards) card.lift();
  const final = await signUnattended(context, { review: inspectPsbt(context, file), pin, finalize: true });
  expect(final.signedInputs).toBe(0);
  expectSpend(Buffer.from(final.hex, 'hex'), psbt);
});

test("the environment's PIN is not tried on an unknown card that comes in place of the owner's", async () => {
  const { cards, context, psbt } = await family();
  forgetCard(context, cards[2].ident);
  cards[2].layDown();
  vi.stubEnv('TAPSTACK_PIN', pinOf(cards[0]));
  const sitting = new CardSitting(context, inspectPsbt(context, psbt));
  const signing = signInSitting({ globals: { connection: {} } }, sitting, { confirm: async () => {} }, () => null);
  await expect(signing).rejects.toMatchObject({ message: expect.stringContaining('it is not sent to this one') });
  expect(cards[2].commands).toEqual(['select', 'certs', 'check']);
});

test('one card of three is sent the same commands as it is alone', async () => {
  const { cards, context, pin, psbt, sit } = await family();
  cards[1].layDown();
  await sit().signNext({ pin });
  const inSitting = cards[1].commands.splice(0);
  const alone = { ...context, card: cards[1].ident };
  await startSigning(alone, inspectPsbt(alone, psbt)).run({ pin });
  expect(inSitting).toEqual(cards[1].commands);
});
