// Refusals and warnings of the SATSCARD's jobs that the usual paths through them never meet.
import { decode } from 'cbor2';
import { expect, test } from 'vitest';
import * as jobs from '../../../src/operations/index.js';
import { filesOf } from '../../../src/operations/state/files.js';
import { interrupted, reportTampering } from '../../support/bad-cards.js';
import { satscardRig, unsealed } from '../../support/satscard-rig.js';

const noPin = () => expect.fail('The PIN was asked for.');
const elsewhere = ({ contextFor, card, folder }) => contextFor([card], { home: folder });

test('a new slot warns of the printed code, and of firmware that does not vouch for its address', async () => {
  const { context, pin } = satscardRig({ slots: ['unsealed'], firmware: '0.9.0' });
  expect((await jobs.setUpSlot(context, { pin })).warnings).toEqual([
    expect.stringContaining('printed on the card is no longer safe'),
    expect.stringContaining('does not tie the address'),
  ]);
});

test('a new slot that ignored its chain code fails, even if unsafe cards are allowed', async () => {
  const { card, contextFor, pin } = satscardRig({ slots: [] });
  card.inject({ kind: 'ignored-chain-code' });
  const context = contextFor([card], { allowUnsafeCard: true });
  await expect(jobs.setUpSlot(context, { pin })).rejects.toThrow(/did not use the chain code/);
  expect(jobs.recordOf(context, card.ident).chainCode).toBe('failed');
});

test('an interrupted new slot that was unsealed elsewhere leaves the card used up', async () => {
  const rig = satscardRig({ slots: unsealed(9) });
  await interrupted(rig.card, { kind: 'lost-reply', command: 'new' }, () => jobs.setUpSlot(rig.context, rig));
  await jobs.unsealSlot(elsewhere(rig), { pin: rig.pin });
  await expect(jobs.setUpSlot(rig.context, { pin: noPin })).rejects.toThrow(/used up/);
});

test('a slot that another program sets up while the PIN is typed is not held to our chain code', async () => {
  const rig = satscardRig({ slots: [] });
  async function pin() {
    await jobs.setUpSlot(elsewhere(rig), { pin: rig.pin });
    await rig.clock.advance(5000);
    return rig.pin.pin;
  }
  await expect(jobs.setUpSlot(rig.context, { pin })).rejects.toThrow(/still sealed/);
  expect(filesOf(rig.context).satscards.of(rig.card.ident).sealing).toBeUndefined();
});

test('a new slot that the card leaves at once is not taken for set up', async () => {
  const rig = satscardRig({ slots: [] });
  const link = rig.card.link();
  async function exchange(request) {
    const reply = await link.exchange(request);
    if (decode(request).cmd === 'new') await jobs.unsealSlot(elsewhere(rig), { pin: rig.pin });
    return reply;
  }
  const transport = {
    async *cards() {
      yield { ...link, exchange };
    },
  };
  const setUp = jobs.setUpSlot(rig.contextFor([], { transport }), { pin: rig.pin });
  await expect(setUp).rejects.toThrow(/not followed by a sealed slot/);
});

test('a card that reports tampering lists no slots and is sent no PIN for a key, but is unsealed with a warning', async () => {
  const { card, context, pin } = satscardRig();
  reportTampering(card);
  await expect(jobs.listSlots(context)).rejects.toThrow(/tampered/);
  expect((await jobs.unsealSlot(context, { pin })).warnings).toContainEqual(expect.stringContaining('tampered'));
  await expect(jobs.readSlotKey(context, { slot: 1, reveal: true, pin: noPin })).rejects.toThrow(/tampered/);
});

test("an unsealed first slot needs no PIN to be unsealed again, and its key warns of the card's printed code", async () => {
  const { context } = satscardRig({ slots: ['unsealed'] });
  expect(await jobs.unsealSlot(context, { slot: 1, pin: noPin, confirm: noPin })).toMatchObject({ slot: 1 });
  expect((await jobs.readSlotKey(context, { slot: 1 })).warnings).toContainEqual(expect.stringContaining('printed'));
});

test('a wrong PIN leaves no unsealing to be finished', async () => {
  const { card, context, bound } = satscardRig();
  await expect(jobs.unsealSlot(context, { pin: bound('000000') })).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(filesOf(context).satscards.of(card.ident).unsealing).toBeUndefined();
});

test('a card that never had a slot has nothing to unseal', async () => {
  await expect(jobs.unsealSlot(satscardRig({ slots: [] }).context, { pin: noPin })).rejects.toThrow(/never had a slot/);
});
