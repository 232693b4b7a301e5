import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import type { Chain } from '../chain.js';
import type { Path } from '../path.js';
import { decodePsbt, type PsbtEncoding } from '../psbt/encoding.js';
import { parsePsbt } from '../psbt/parse-psbt.js';
import type { Psbt } from '../psbt/psbt.js';
import { checkFee } from './check-fee.js';
import { type CheckedInput, checkInput } from './check-input.js';
import { checkOutputs } from './check-outputs.js';
import { Findings } from './findings.js';
import { type CardKeys, Keyring } from './keyring.js';
import type { Review } from './review.js';
import { distrust, type Scope } from './scope.js';

/** What stands behind a review. It is kept apart, so that the review stays plain data and nobody can swap it. */
export type Evidence = {
  readonly psbt: Psbt;
  readonly card: CardKeys | undefined;
  readonly inputs: readonly CheckedInput[];
  readonly uncheckedAccounts: readonly Path[];
};

const evidence = new WeakMap<Review, Evidence>();

// Each new account costs the card several commands.
const MAX_UNCHECKED_ACCOUNTS = 20;
const FINAL_SEQUENCE = 0xffff_ffff;

/**
 * Reads a PSBT in any encoding and reviews it for the first of `cards` that has an input to sign, if any has.
 * It throws only if the PSBT cannot be read: reasons not to sign are listed in the review.
 */
export function reviewPsbt(source: Uint8Array | string, chain: Chain, cards: readonly CardKeys[]): Review {
  const { bytes, encoding } = decodePsbt(source);
  const psbt = parsePsbt(bytes);
  const card = cardFor(psbt, cards, { unsigned: true }) ?? cardFor(psbt, cards, { unsigned: false });
  return review(psbt, encoding, chain, card);
}

// Of two cards in one multisig wallet, the one that has yet to sign is the one meant.
function cardFor(psbt: Psbt, cards: readonly CardKeys[], { unsigned }: { unsigned: boolean }): CardKeys | undefined {
  const origins = psbt.inputs.flatMap((input) => {
    const signed = new Set(unsigned ? input.signatures.map(({ publicKey }) => toHex(publicKey)) : []);
    const open = input.origins.filter(({ publicKey }) => !signed.has(toHex(publicKey)));
    return input.final ? [] : [...open, ...input.taprootOrigins];
  });
  return cards.find((card) => {
    const keyring = new Keyring(card);
    return origins.some((origin) => keyring.isNamedBy(origin));
  });
}

/** Reviews the same PSBT for one card, such as the one that has just been tapped. */
export function reviewForCard(earlier: Review, card: CardKeys): Review {
  return review(evidenceOf(earlier).psbt, earlier.encoding, earlier.chain, card);
}

export function evidenceOf(reviewed: Review): Evidence {
  const found = evidence.get(reviewed);
  if (found) return found;
  throw new TapstackError('usage', 'That is a copy of a review.', 'Pass the very object that the review returned.');
}

/** How the command line overrules a high fee. */
export const highFeeFix = 'If you mean it, add --allow-high-fee.';

/** Throws the review's first refusal, if it has one. */
export function throwIfRefused({ refusals }: Review, { allowHighFee = false } = {}): void {
  const refusal = refusals.find(({ code }) => code !== 'high-fee' || !allowHighFee);
  if (!refusal) return;
  const commandFix = refusal.code === 'high-fee' ? highFeeFix : refusal.fix;
  throw new TapstackError('refused', refusal.message, refusal.fix, commandFix);
}

function review(psbt: Psbt, encoding: PsbtEncoding, chain: Chain, card: CardKeys | undefined): Review {
  const keyring = new Keyring(card);
  const scope: Scope = { psbt, chain, keyring, warnings: new Findings(), refusals: new Findings() };
  const inputs = psbt.inputs.map((input, index) => checkInput(scope, input, index));
  const outputs = checkOutputs(scope, inputs);
  checkShape(scope, inputs);
  checkOwnership(scope, inputs, card);
  // Last, so that a refusal which can be overruled never stands in front of one that cannot.
  const fee = checkFee(scope, inputs);

  const refusals = scope.refusals.list();
  const mayBeSigned = refusals.every(({ code }) => code === 'high-fee');
  const reviewed = deepFreeze<Review>({
    chain,
    fingerprint: card?.fingerprint ?? null,
    needsCard: mayBeSigned && (card === undefined || keyring.unchecked.size > 0),
    uncheckedAccounts: [...keyring.unchecked.keys()],
    psbtVersion: psbt.version,
    encoding,
    inputs: inputs.map(({ shown }) => shown),
    outputs,
    ...fee,
    sentSats: outputs.reduce((sum, { ours, sats }) => (ours ? sum : sum + sats), 0),
    locktime: psbt.tx.locktime,
    locktimeEnforced: psbt.tx.locktime > 0 && psbt.inputs.some(({ sequence }) => sequence < FINAL_SEQUENCE),
    replaceable: psbt.inputs.some(({ sequence }) => sequence < FINAL_SEQUENCE - 1),
    warnings: scope.warnings.list(),
    refusals,
  });
  evidence.set(reviewed, { psbt, card, inputs, uncheckedAccounts: [...keyring.unchecked.values()] });
  return reviewed;
}

function checkShape({ psbt, refusals }: Scope, inputs: readonly CheckedInput[]): void {
  const coins = new Set<string>();
  for (const [index, { shown }] of inputs.entries()) {
    const coin = `${shown.txid}:${shown.vout}`;
    if (coins.has(coin))
      refusals.addAt(['input', index], 'duplicate-input', 'spends the same coin as an earlier input', distrust);
    coins.add(coin);
  }
  if (psbt.outputs.length === 0)
    refusals.add('no-outputs', 'The transaction has no outputs.', 'Finish it in your wallet.');
}

function checkOwnership(scope: Scope, inputs: readonly CheckedInput[], card: CardKeys | undefined): void {
  const { keyring, refusals, warnings } = scope;
  const open = inputs.filter(({ source }) => !source.final);
  const mayBeOurs = ({ shown }: CheckedInput): boolean => shown.ours || shown.unchecked;
  const hasWork = open.some(mayBeOurs);

  if (open.length > 0 && open.every(({ taproot }) => taproot)) {
    const message =
      'The transaction has only Taproot inputs to sign, and the card cannot make their Schnorr signatures.';
    refusals.add('taproot-only', message, 'Sign it with the wallet that holds those coins.');
  } else if (open.length === 0) {
    refusals.add(
      'nothing-to-sign',
      inputs.length === 0 ? 'The transaction has no inputs.' : 'Every input is already signed and final.',
      inputs.length === 0 ? 'Finish it in your wallet.' : 'Have your wallet broadcast it.',
    );
  } else if (open.every(({ source }) => source.origins.length === 0)) {
    const message = "No input is this card's: the PSBT does not say which keys its inputs need.";
    refusals.add('nothing-to-sign', message, 'Have the wallet include key origins (BIP-32 paths) in the PSBT.');
  } else if (!card) {
    const message =
      "No input belongs to a remembered card, so every output is shown as a payment until the card's keys are read.";
    warnings.add('unknown-card', message);
  } else if (!hasWork && refusals.isEmpty) {
    const message = `No input is one that this card (fingerprint ${card.fingerprint}) can sign.`;
    refusals.add('nothing-to-sign', message, 'Check that it is the card of the wallet that made the PSBT.');
  }

  if (keyring.unchecked.size > MAX_UNCHECKED_ACCOUNTS) {
    refusals.add(
      'too-many-accounts',
      `The PSBT names more than ${MAX_UNCHECKED_ACCOUNTS} new accounts of this card.`,
      distrust,
    );
  } else if (keyring.unchecked.size > 0) {
    const accounts = [...keyring.unchecked.keys()].join(', ');
    warnings.add(
      'unchecked-account',
      `The key of ${accounts} has not been read from the card, so change may be shown as a payment.`,
    );
  }
  if (!hasWork) return;
  for (const [index, input] of inputs.entries()) {
    if (!mayBeOurs(input)) warnings.addAt(['input', index], 'other-inputs', 'is left for another signer');
  }
}

function deepFreeze<Value extends object>(value: Value): Value {
  for (const member of Object.values(value)) if (typeof member === 'object' && member !== null) deepFreeze(member);
  return Object.freeze(value);
}
