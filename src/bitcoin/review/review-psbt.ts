import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { createDeriver, type Deriver } from '../account.js';
import type { Chain } from '../chain.js';
import type { Path } from '../path.js';
import { proofRequestOf } from '../proofs/bip322-request.js';
import { decodePsbt } from '../psbt/encoding.js';
import { parsePsbt } from '../psbt/parse-psbt.js';
import type { Psbt } from '../psbt/psbt.js';
import { createSighasher, type Sighasher } from '../sighash.js';
import { checkFee } from './check-fee.js';
import { type CheckedInput, checkInput } from './check-input.js';
import { checkOutputs } from './check-outputs.js';
import { checkOwnership } from './check-ownership.js';
import { checkProof, costOfProof } from './check-proof.js';
import { Findings } from './findings.js';
import { type CardKeys, Keyring } from './keyring.js';
import type { Review, ReviewedOutput } from './review.js';
import { distrust, type Scope } from './scope.js';
import { type SatscardSlots, satscardFor } from './slots.js';
import { type NamedWallet, WalletFinder } from './wallet-finder.js';
import { checkWorkLimits } from './work-limits.js';

/** What stands behind a review. It is kept apart, so that the review stays plain data and nobody can swap it. */
export type Evidence = {
  readonly psbt: Psbt;
  readonly wallets: readonly NamedWallet[];
  readonly satscards: readonly SatscardSlots[];
  /** At most one of these two is set: the card that the review is for. */
  readonly card: CardKeys | undefined;
  readonly satscard: SatscardSlots | undefined;
  readonly inputs: readonly CheckedInput[];
  readonly uncheckedAccounts: readonly Path[];
};

type Subject = Pick<Evidence, 'psbt' | 'wallets' | 'satscards'> & Pick<Review, 'encoding' | 'chain'>;

const evidence = new WeakMap<Review, Evidence>();

const FINAL_SEQUENCE = 0xffff_ffff;

/**
 * Reads a PSBT in any encoding and reviews it for the first of `cards`, or else of `satscards`, that has an input to sign.
 * It throws only if the PSBT cannot be read: reasons not to sign are listed in the review.
 */
export function reviewPsbt(
  source: Uint8Array | string,
  chain: Chain,
  cards: readonly CardKeys[],
  wallets: readonly NamedWallet[] = [],
  satscards: readonly SatscardSlots[] = [],
): Review {
  const { bytes, encoding } = decodePsbt(source);
  const psbt = parsePsbt(bytes);
  checkWorkLimits(psbt);
  const derive = createDeriver();
  const { card, hasSigned } = cardFor(psbt, cards, derive);
  const satscard = card && !hasSigned ? undefined : satscardFor(psbt, satscards);
  const subject = { psbt, encoding, chain, wallets, satscards };
  const reviewed = review(subject, satscard ? { satscard } : { card }, derive);
  // An owner may hold both the everyday card and the heir's, and the transaction is for the one that can help.
  const isInVain = ({ warnings }: Review): boolean => warnings.some(({ code }) => code === 'timelock-not-set');
  const next = isInVain(reviewed)
    ? cardFor(
        psbt,
        cards.filter((other) => other !== card),
        derive,
      ).card
    : undefined;
  const second = next && review(subject, { card: next }, derive);
  return second && !isInVain(second) ? second : reviewed;
}

// Of two cards in one multisig wallet, the one that has yet to sign is the one meant.
function cardFor(
  psbt: Psbt,
  cards: readonly CardKeys[],
  derive: Deriver,
): { card: CardKeys | undefined; hasSigned: boolean } {
  const open = psbt.inputs.filter(({ final }) => !final);
  let hasSigned: CardKeys | undefined;
  for (const card of cards) {
    const keyring = new Keyring(card, psbt.inputs, derive);
    for (const input of open) {
      const claims = keyring.claimsIn(input).filter((claim) => keyring.isClaimedBy(claim));
      const signed = new Set(input.signatures.map(({ publicKey }) => toHex(publicKey)));
      const hasTaproot = input.taprootOrigins.some((origin) => keyring.isClaimedBy(origin));
      if (hasTaproot || claims.some(({ publicKey }) => !signed.has(toHex(publicKey))))
        return { card, hasSigned: false };
      if (claims.length > 0) hasSigned ??= card;
    }
  }
  return { card: hasSigned, hasSigned: true };
}

/** Reviews the same PSBT for one card, such as the one that has just been tapped. */
export function reviewForCard(earlier: Review, card: CardKeys): Review {
  return review({ ...earlier, ...evidenceOf(earlier) }, { card }, createDeriver());
}

/** The same for a SATSCARD. */
export function reviewForSatscard(earlier: Review, satscard: SatscardSlots): Review {
  const subject = { ...earlier, ...evidenceOf(earlier) };
  const others = subject.satscards.filter(({ ident }) => ident !== satscard.ident);
  return review({ ...subject, satscards: [satscard, ...others] }, { satscard }, createDeriver());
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

function review(
  { psbt, encoding, chain, wallets, satscards }: Subject,
  { card, satscard }: Partial<Pick<Evidence, 'card' | 'satscard'>>,
  derive: Deriver,
): Review {
  const keyring = new Keyring(card, psbt.inputs, derive);
  let sighash: Sighasher | undefined;
  const scope: Scope = {
    psbt,
    chain,
    proofRequest: proofRequestOf(psbt),
    keyring,
    satscard,
    satscards,
    wallets: new WalletFinder(wallets, card?.accounts ?? [], derive),
    sighash: (index, request) => {
      sighash ??= createSighasher(psbt.tx);
      return sighash(index, request);
    },
    warnings: new Findings(),
    refusals: new Findings(),
  };
  const proof = checkProof(scope);
  const inputs = psbt.inputs.map((input, index) => checkInput(scope, input, index));
  const outputs = checkOutputs(scope, inputs);
  warnOfUnsafeCards(scope, outputs, card, wallets);
  checkShape(scope, inputs);
  checkOwnership(scope, inputs, card);
  const cost = costOf(inputs, outputs);
  // Last, so that a refusal which can be overruled never stands in front of one that cannot.
  const fee = proof ? costOfProof(inputs) : checkFee(scope, inputs, cost.spentSats);

  const refusals = scope.refusals.list();
  const mayBeSigned = refusals.every(({ code }) => code === 'high-fee');
  const reviewed = deepFreeze<Review>({
    chain,
    fingerprint: card?.fingerprint ?? null,
    needsCard: mayBeSigned && ((card ?? satscard) === undefined || keyring.unchecked.size > 0),
    uncheckedAccounts: [...keyring.unchecked.keys()],
    psbtVersion: psbt.version,
    encoding,
    proof,
    inputs: inputs.map(({ shown }) => shown),
    outputs,
    ...cost,
    ...fee,
    sentSats: outputs.reduce((sum, { ours, sats }) => (ours ? sum : sum + sats), 0),
    locktime: psbt.tx.locktime,
    locktimeEnforced: psbt.tx.locktime > 0 && psbt.inputs.some(({ sequence }) => sequence < FINAL_SEQUENCE),
    replaceable: psbt.inputs.some(({ sequence }) => sequence < FINAL_SEQUENCE - 1),
    warnings: scope.warnings.list(),
    refusals,
  });
  evidence.set(reviewed, {
    psbt,
    wallets,
    satscards,
    card,
    satscard,
    inputs,
    uncheckedAccounts: [...keyring.unchecked.values()],
  });
  return reviewed;
}

// Never a refusal, since signing is how coins leave such a card.
function warnOfUnsafeCards(
  { warnings }: Scope,
  outputs: readonly ReviewedOutput[],
  card: CardKeys | undefined,
  wallets: readonly NamedWallet[],
): void {
  for (const [index, { path, unchecked, wallet }] of outputs.entries()) {
    const faults = new Set([
      ...((path !== null || unchecked) && card?.faults ? card.faults : []),
      ...(wallets.find(({ name }) => name === wallet)?.faults ?? []),
    ]);
    if (faults.size === 0) continue;
    const clause = `sends coins to a key of a card that is not safe: ${[...faults].join(' ').replace(/\.$/, '')}`;
    warnings.addAt(
      ['output', index],
      'unsafe-card',
      clause,
      'Have the wallet send them to a wallet without that card.',
    );
  }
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

function costOf(
  inputs: readonly CheckedInput[],
  outputs: readonly ReviewedOutput[],
): Pick<Review, 'spentSats' | 'wallet'> {
  const ours = inputs.map(({ shown }) => shown).filter((input) => input.ours);
  const isKnown = ours.length > 0 && !inputs.some(({ unchecked, unregistered }) => unchecked || unregistered);
  const putIn = ours.reduce((sum, { sats }) => sum + (sats ?? 0), 0);
  const [wallet = null, ...others] = new Set(ours.map((input) => input.wallet));
  return {
    spentSats: isKnown ? outputs.reduce((sum, { returns, sats }) => (returns ? sum - sats : sum), putIn) : null,
    wallet: others.length === 0 ? wallet : null,
  };
}

function deepFreeze<Value extends object>(value: Value): Value {
  for (const member of Object.values(value)) if (typeof member === 'object' && member !== null) deepFreeze(member);
  return Object.freeze(value);
}
