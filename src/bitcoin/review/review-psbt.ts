import { AdvisedError } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { createDeriver, type Deriver } from '../account.js';
import type { Chain } from '../chain.js';
import type { Path } from '../path.js';
import { proofRequestOf } from '../proofs/bip322-request.js';
import { decodePsbt } from '../psbt/encoding.js';
import { parsePsbt } from '../psbt/parse-psbt.js';
import type { Psbt, ScriptHints } from '../psbt/psbt.js';
import { coinOf } from '../psbt/spend.js';
import { witnessProgramOf } from '../script.js';
import { createSighasher, type Sighasher } from '../sighash.js';
import { writeTransaction } from '../transaction.js';
import { checkRoomFor, creditKeys, reserve, withinBudget } from '../work-budget.js';
import { checkFee } from './check-fee.js';
import { type CheckedInput, checkInput } from './check-input.js';
import { checkOutputs } from './check-outputs.js';
import { checkProof, costOfProof } from './check-proof.js';
import { Findings } from './findings.js';
import { type CardKeys, type Claim, Keyring } from './keyring.js';
import { createMultisigReader } from './multisig-wallet.js';
import type { Review } from './review.js';
import { distrust, type Scope } from './scope.js';
import { checkSigner, signersOf } from './signer.js';
import { type SatscardSlots, satscardFor } from './slots.js';
import { type NamedWallet, WalletFinder } from './wallet-finder.js';

/** A PSBT, and all that is known to be ours. */
type Subject = Pick<Review, 'encoding' | 'chain'> & {
  readonly psbt: Psbt;
  readonly cards: readonly CardKeys[];
  readonly wallets: readonly NamedWallet[];
  readonly satscards: readonly SatscardSlots[];
};

/** What stands behind a review. It is kept apart, so that the review stays plain data and nobody can swap it. */
export type Evidence = Subject &
  Pick<Scope, 'card' | 'satscard'> & {
    readonly inputs: readonly CheckedInput[];
    readonly uncheckedAccounts: readonly Path[];
    /** The cards that an input names, whichever is to sign. */
    readonly namedCards: readonly CardKeys[];
  };

/** The PSBT's key origins, tested against our cards. */
type Claims = {
  readonly derive: Deriver;
  readonly keyring: Keyring;
  readonly inputs: readonly Claim[][];
  readonly outputs: readonly Claim[][];
};

const evidence = new WeakMap<Review, Evidence>();

const FINAL_SEQUENCE = 0xffff_ffff;

/**
 * Reads a PSBT in any encoding and reviews it against all the cards and wallets. It names the first of `cards`, or else
 * of `satscards`, that has an input to sign. It throws only if the PSBT cannot be read: reasons not to sign are listed
 * in the review.
 */
export function reviewPsbt(
  source: Uint8Array | string,
  chain: Chain,
  cards: readonly CardKeys[],
  wallets: readonly NamedWallet[] = [],
  satscards: readonly SatscardSlots[] = [],
): Review {
  return withinBudget(() => {
    const { bytes, encoding } = decodePsbt(source);
    const psbt = parsePsbt(bytes);
    budgetForSigning(psbt);
    const subject = { psbt, encoding, chain, cards, wallets, satscards };
    const claims = claimsOf(subject);
    const { waiting, done } = signersOf(psbt, cards, claims.keyring, claims.inputs);
    const [card, next] = waiting;
    const satscard = card ? undefined : satscardFor(psbt, satscards);
    const first = review(subject, claims, satscard ? { satscard } : { card: card ?? done[0] });
    // An owner may hold both the everyday card and the heir's, and the transaction is for the one that can help.
    const second = next && isInVain(first) && review(subject, claims, { card: next });
    return second && !isInVain(second) ? second : first;
  });
}

/** Reviews the same PSBT with one card as its signer, such as the one that has just been tapped. */
export function reviewForCard(earlier: Review, card: CardKeys): Review {
  const known = evidenceOf(earlier);
  const subject = { ...known, cards: [card, ...known.cards.filter((other) => other.fingerprint !== card.fingerprint)] };
  return withinBudget(() => review(subject, claimsOf(subject, card), { card }));
}

/** The same for a SATSCARD. */
export function reviewForSatscard(earlier: Review, satscard: SatscardSlots): Review {
  const known = evidenceOf(earlier);
  const subject = {
    ...known,
    satscards: [satscard, ...known.satscards.filter(({ ident }) => ident !== satscard.ident)],
  };
  return withinBudget(() => review(subject, claimsOf(subject), { satscard }));
}

export function evidenceOf(reviewed: Review): Evidence {
  const found = evidence.get(reviewed);
  if (found) return found;
  throw new TapstackError('usage', 'That is a copy of a review.', 'Pass the very object that the review returned.');
}

/** Whether the card's signature could not help, because the transaction does not set the timelock of its spending path. */
export function isInVain({ warnings }: Review): boolean {
  return warnings.some(({ code }) => code === 'timelock-not-set');
}

/** Throws the review's first refusal, if it has one. */
export function throwIfRefused({ refusals }: Review, { allowHighFee = false } = {}): void {
  const refusal = refusals.find(({ code }) => code !== 'high-fee' || !allowHighFee);
  if (refusal) throw new AdvisedError('refused', refusal.message, refusal.remedy ?? refusal.fix ?? '');
}

/** Signing verifies the signatures that the PSBT came with, and hashes the whole transaction for each legacy input. */
function budgetForSigning({ inputs, tx }: Psbt): void {
  for (const { signatures } of inputs) reserve('signature', signatures.length);
  const mayBeLegacy = inputs.map(coinOf).filter(({ coin }) => coin && !witnessProgramOf(coin.script));
  if (mayBeLegacy.length > 0) checkRoomFor('byte', mayBeLegacy.length * writeTransaction(tx).length);
}

function claimsOf({ psbt, cards }: Subject, tapped?: CardKeys): Claims {
  const derive = createDeriver();
  const keyring = new Keyring(cards, derive);
  // With no other sign of the tapped card, a key without a fingerprint may turn out to be its own.
  const isNamed = psbt.inputs.some(({ origins }) => origins.some((origin) => keyring.cardOf(origin) === tapped));
  if (tapped && !isNamed) keyring.presume(tapped);
  function claimsIn({ origins }: ScriptHints): Claim[] {
    const claims = keyring.claimsIn(origins);
    // A card's other keys in this script are credited only once the script is proven.
    const keyOfEachCard = new Map(
      claims.flatMap((claim) => (claim.kind === 'derived' ? [[claim.card, claim.key]] : [])),
    );
    creditKeys(Array.from(keyOfEachCard.values(), ({ publicKey }) => publicKey));
    return claims;
  }
  return { derive, keyring, inputs: psbt.inputs.map(claimsIn), outputs: psbt.outputs.map(claimsIn) };
}

function review(
  subject: Subject,
  claims: Claims,
  { card, satscard }: Partial<Pick<Scope, 'card' | 'satscard'>>,
): Review {
  const { psbt, encoding, chain, cards, wallets, satscards } = subject;
  let sighash: Sighasher | undefined;
  const scope: Scope = {
    psbt,
    chain,
    proofRequest: proofRequestOf(psbt),
    keyring: claims.keyring,
    wallets: new WalletFinder(
      wallets,
      cards.flatMap(({ accounts }) => accounts),
      claims.derive,
    ),
    satscards,
    readMultisig: createMultisigReader(psbt, claims.derive),
    card,
    satscard,
    unreadAccounts: new Map(),
    sighash: (...request) => {
      sighash ??= createSighasher(psbt.tx);
      return sighash(...request);
    },
    warnings: new Findings(),
    refusals: new Findings(),
  };
  // Another card's keys count once they derive. What else is said of that card cannot be settled with this one.
  const hasSigner = (card ?? satscard) !== undefined;
  const counting = (all: readonly Claim[] = []): Claim[] =>
    all.filter((claim) => claim.card === card || (hasSigner && claim.kind === 'derived'));

  const proof = checkProof(scope);
  const inputs = psbt.inputs.map((input, index) => checkInput(scope, input, index, counting(claims.inputs[index])));
  const { outputs, ...cost } = checkOutputs(scope, inputs, claims.outputs.map(counting));
  checkShape(scope, inputs);
  checkSigner(scope, inputs);
  // Last, so that a refusal which can be overruled never stands in front of one that cannot.
  const fee = proof ? costOfProof(inputs) : checkFee(scope, inputs, cost.spentSats);

  const refusals = scope.refusals.list();
  const mayBeSigned = refusals.every(({ code }) => code === 'high-fee');
  const [wallet = null, ...otherWallets] = new Set(inputs.flatMap(({ shown }) => (shown.ours ? [shown.wallet] : [])));
  const reviewed = deepFreeze<Review>({
    chain,
    fingerprint: card?.fingerprint ?? null,
    needsCard: mayBeSigned && (!hasSigner || scope.unreadAccounts.size > 0),
    uncheckedAccounts: [...scope.unreadAccounts.keys()],
    psbtVersion: psbt.version,
    encoding,
    proof,
    inputs: inputs.map(({ shown }) => shown),
    outputs,
    ...cost,
    wallet: otherWallets.length === 0 ? wallet : null,
    ...fee,
    sentSats: outputs.reduce((sum, { ours, sats }) => (ours ? sum : sum + sats), 0),
    locktime: psbt.tx.locktime,
    locktimeEnforced: psbt.tx.locktime > 0 && psbt.inputs.some(({ sequence }) => sequence < FINAL_SEQUENCE),
    replaceable: psbt.inputs.some(({ sequence }) => sequence < FINAL_SEQUENCE - 1),
    warnings: scope.warnings.list(),
    refusals,
  });
  const uncheckedAccounts = [...scope.unreadAccounts.values()];
  const named = new Set(claims.inputs.flat().map((claim) => claim.card));
  const namedCards = cards.filter((each) => named.has(each));
  evidence.set(reviewed, { ...subject, card, satscard, inputs, uncheckedAccounts, namedCards });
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

function deepFreeze<Value extends object>(value: Value): Value {
  for (const member of Object.values(value)) if (typeof member === 'object' && member !== null) deepFreeze(member);
  return Object.freeze(value);
}
