import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspectPsbt, listCards, signUnattended, startSigning, TapstackError } from '../../../src/operations/index.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { acrossAccounts, payment } from '../../support/payments.js';

const own = 'm/84h/0h/0h';
const unattended = ({ context, pin }, psbt) => signUnattended(context, { review: inspectPsbt(context, psbt), pin });

test.each([
  ['remembered', [own], 3],
  ['new to us', [], 4],
])('20 inputs of a card that is %s (%j) take 20 + %i commands', async (_, remember, extra) => {
  const rig = await cardWithOwner({ remember });
  const signed = await unattended(rig, payment(rig.owner, 20));
  expect(signed).toMatchObject({ signedInputs: 20, complete: true, review: { outputs: [{}, { change: true }] } });
  expect(rig.card.commands).toHaveLength(20 + extra);
  expect(listCards(rig.context)[0].accounts.map(({ path }) => path)).toEqual([own]);
});

test('whatever goes wrong with the card, it fails cleanly and the next tap finishes it', async () => {
  const { context, pin, owner, card } = await cardWithOwner({ remember: [own, 'm/44h/0h/0h', 'm/49h/0h/3h'] });
  const review = inspectPsbt(context, acrossAccounts(owner));
  const kind = fc.constantFrom('lift', 'lost-reply', 'malformed-cbor', 'bad-signature', 'unlucky');
  const fault = fc.record({ kind, command: fc.constantFrom('sign', 'derive'), skip: fc.nat(2) });
  const property = fc.asyncProperty(fault, async (planned) => {
    const signing = startSigning(context, review);
    card.inject(planned);
    await signing.run({ pin }).catch((thrown) => expect(thrown).toBeInstanceOf(TapstackError));
    card.clearFaults();
    card.layDown();
    expect(await signing.run({ pin })).toMatchObject({ signedInputs: 4, complete: true });
  });
  await fc.assert(property, { seed: 5, numRuns: 15 });
});
