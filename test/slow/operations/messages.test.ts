// Signing a message on another path than the card holds, and the warnings that come with it.
import { expect, test } from 'vitest';
import * as jobs from '../../../src/operations/facade.js';
import { interrupted } from '../../support/bad-cards.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { jobRig } from '../../support/job-rig.js';
import { singleKey } from '../../support/psbt-builder.js';

const nested = 'm/49h/0h/0h';

test('a path that signing borrowed is told of, and a wrong PIN is not sent again to put it back', async () => {
  const { card, context, pin, bound, wrongTries } = jobRig({ setUp: true });
  const sign = (request) => jobs.signMessage(context, { text: 'Mine', ...request });
  await interrupted(card, { kind: 'lift', command: 'sign' }, () => sign({ pin, path: nested }));
  expect(jobs.listChangedPaths(context)).toHaveLength(1);
  await expect(sign({ pin: bound('000000'), path: 'm/44h/0h/0h' })).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(wrongTries()).toBe(1);
});

test('a message is signed with a remembered account that the card does not hold', async () => {
  const { context, pin, owner } = await cardWithOwner({ remember: [nested] });
  const { address } = await jobs.signMessage(context, { pin, path: nested, text: 'Mine' });
  expect(address).toBe(singleKey(owner, `${nested}/0/0`, 'p2sh-p2wpkh').address);
});

test.each([
  ['a path of another network', { text: 'Mine', path: 'm/84h/1h/0h' }, /another network/],
  ['a line break at its end', { text: 'Mine\n' }, /line break/],
])('a message with %s is warned of', async (_, request, words) => {
  const { context, pin } = jobRig({ setUp: true });
  expect((await jobs.signMessage(context, { pin, ...request })).warnings).toEqual([expect.stringMatching(words)]);
});
