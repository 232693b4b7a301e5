import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { openContact, tapsignerKind } from '../../src/operations/contact/with-card.js';
import { PinEntry } from '../../src/operations/contact/with-pins.js';
import * as jobs from '../../src/operations/facade.js';
import { noteFacts } from '../../src/operations/state/record.js';
import { cardWithOwner } from '../support/card-with-owner.js';
import { jobRig } from '../support/job-rig.js';
import { buildPsbt, payee, singleKey } from '../support/psbt-builder.js';
import { tempFolder } from '../support/temp-folder.js';

describe.each([
  ['a failed chain code', { chainCode: 'failed' }],
  ['tampering', { tampered: true }],
])('%s that could not be saved', (_, fact) => {
  function rigWithUnsavedFact() {
    const file = join(tempFolder(), 'file');
    writeFileSync(file, '');
    const onNotice = vi.fn();
    const rig = jobRig({ setUp: true }, { home: join(file, 'home'), onNotice });
    noteFacts(rig.context, rig.card.ident, fact);
    expect(onNotice).toHaveBeenCalledWith(expect.stringContaining('could not be recorded'));
    return rig;
  }

  test.each([
    ['a copy of the context', (rig) => ({ ...rig.context })],
    ['a new context on the same folder', (rig) => rig.contextFor([rig.card])],
  ])('still withholds the keys from %s', async (_, contextOf) => {
    const rig = rigWithUnsavedFact();
    const context = contextOf(rig);
    expect(jobs.recordOf(context, rig.card.ident)).toMatchObject(fact);
    await expect(jobs.readXpub(context, { pin: rig.pin })).rejects.toThrow('withheld');
  });

  test('does not reach another state folder', () => {
    const rig = rigWithUnsavedFact();
    const record = jobs.recordOf({ ...rig.context, home: tempFolder() }, rig.card.ident);
    expect(record).toMatchObject({ chainCode: 'unknown', tampered: null });
  });
});

describe('a copy of a review, with its refusals taken out', () => {
  test.each([
    ['startSigning', async (context, { review }) => jobs.startSigning(context, review)],
    ['signUnattended', jobs.signUnattended],
    ['checkReview', jobs.checkReview],
  ])('is refused by %s before a card is touched', async (_, job) => {
    const path = 'm/84h/0h/0h';
    const rig = await cardWithOwner({ remember: [path] });
    const inputs = [{ ...singleKey(rig.owner, `${path}/0/0`), sats: 50_000_000 }];
    const review = jobs.inspectPsbt(rig.context, buildPsbt({ inputs, outputs: [{ ...payee, sats: 1000 }] }));
    expect(review.refusals).toMatchObject([{ code: 'high-fee' }]);
    const request = { review: { ...review, refusals: [] }, pin: rig.pin };
    await expect(job(rig.context, request)).rejects.toThrow('copy of a review');
    expect(rig.sent()).toBe('');
  });
});

test("a PIN that was typed for one card is not given for another, however that card's contact was made", async () => {
  const { card, context, contextFor, pin } = jobRig({ setUp: true });
  const entry = new PinEntry(context, { pin: () => pin.pin });
  const pinsFor = async (tapped) => {
    const contact = await openContact(contextFor([tapped]), {}, tapsignerKind);
    return entry.pinsFor({ ...contact }, {}).finally(contact.close);
  };
  expect(await pinsFor(card)).toMatchObject({ pin: pin.pin });
  await expect(pinsFor(new SimulatedCard({ seed: 'other', setUp: true }))).rejects.toThrow(`typed for ${card.ident}`);
});
