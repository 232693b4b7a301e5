// A card with a single-key account and a 2-of-2 account, and the review of a PSBT that may be tampered with.
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { buildPsbt, edit, multisig, payee, signer, singleKey } from '../support/psbt-builder.js';

export const [owner, bob] = ['owner', 'bob'].map(signer);
export const [single, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const card = owner.card(single, shared);
export const own = (path, sats) => ({ ...singleKey(owner, path), sats });
export const coin = own(`${single}/0/0`, 100_000);
export const pay = (sats) => ({ ...payee, sats });
export const together = (steps, sats, ours = steps) => ({
  ...multisig(2, [owner.origin(`${shared}/${ours}`), bob.origin(`${shared}/${steps}`)]),
  sats,
});
const xpubs = [owner, bob].map((member) => member.xpub(shared));
export const review = (inputs, outputs, change = () => {}, listed = xpubs) =>
  reviewPsbt(edit(buildPsbt({ inputs, outputs, xpubs: listed }), change), 'main', [card]);
export const messages = (findings) => findings.map(({ message }) => message).join('\n');
export const strangers = multisig(1, [bob.origin('m/0'), signer('thief').origin('m/0')]);
