// Which card is to sign, and why it may have nothing to do. No amount depends on anything here.
import { toHex } from '../../base/bytes.js';
import { formatPath } from '../path.js';
import type { Psbt } from '../psbt/psbt.js';
import { type CheckedInput, isWithinReach } from './check-input.js';
import { type CardKeys, type Claim, cardReach, type Keyring, pathOfKey } from './keyring.js';
import { namesSigner, type Scope } from './scope.js';

// Each new account costs the card several commands.
const MAX_UNCHECKED_ACCOUNTS = 20;
const MOST_STEPS_SHOWN = 16;

const passItOn = 'Give the transaction to its other signers.';

/** The cards that an open input names: those that have yet to sign, and those that have signed. */
export function signersOf(
  { inputs }: Psbt,
  cards: readonly CardKeys[],
  keyring: Keyring,
  claimsOfInputs: readonly (readonly Claim[])[],
): { readonly waiting: CardKeys[]; readonly done: CardKeys[] } {
  const [waiting, done] = [new Set<CardKeys | undefined>(), new Set<CardKeys>()];
  for (const [index, { final, signatures, taprootOrigins }] of inputs.entries()) {
    if (final) continue;
    for (const origin of taprootOrigins) waiting.add(keyring.cardOf(origin));
    const signed = new Set(signatures.map(({ publicKey }) => toHex(publicKey)));
    for (const { card, origin } of claimsOfInputs[index] ?? []) {
      (signed.has(toHex(origin.publicKey)) ? done : waiting).add(card);
    }
  }
  return { waiting: cards.filter((card) => waiting.has(card)), done: cards.filter((card) => done.has(card)) };
}

/** Notes why the card has nothing to sign, or else what is not known yet. */
export function checkSigner(scope: Scope, inputs: readonly CheckedInput[]): void {
  const { card, unreadAccounts, refusals, warnings } = scope;
  const open = inputs.filter(({ source }) => !source.final);
  const hasWork = open.some(({ keys, slot, shown }) => keys.length > 0 || slot || shown.unchecked);

  if (open.length > 0 && open.every(({ taproot }) => taproot)) {
    const message =
      'The transaction has only Taproot inputs to sign, and the card cannot make their Schnorr signatures.';
    refusals.add('taproot-only', message, 'Sign it with the wallet that holds those coins.');
  } else if (inputs.length === 0) {
    refusals.add('nothing-to-sign', 'The transaction has no inputs.', 'Finish it in your wallet.');
  } else if (open.length === 0) {
    refusals.add('nothing-to-sign', 'Every input is already signed and final.', { code: 'extract-transaction' });
  } else if (scope.satscard) {
    if (!hasWork) refusals.add('nothing-to-sign', "This card's inputs are already signed and final.", passItOn);
  } else if (open.every(({ source }) => source.origins.length === 0)) {
    const message = "No input is this card's: the PSBT does not say which keys its inputs need.";
    const fix =
      'Have the wallet include key origins (BIP-32 paths) in the PSBT. For a SATSCARD, scan it with its slot unsealed, and try again.';
    refusals.add('nothing-to-sign', message, fix);
  } else if (!card) {
    const message =
      "No input belongs to a remembered card, so every output is shown as a payment until the card's keys are read.";
    warnings.add('unknown-card', message);
  } else if (!hasWork && refusals.isEmpty) refusals.add('nothing-to-sign', ...whyNothing(scope, inputs, card));

  if (unreadAccounts.size > MAX_UNCHECKED_ACCOUNTS) {
    const message = `The PSBT names more than ${MAX_UNCHECKED_ACCOUNTS} accounts of this card that are not remembered.`;
    refusals.add('too-many-accounts', message, 'If they are yours, import them first.');
  } else if (unreadAccounts.size > 0 && hasWork) {
    const accounts = [...unreadAccounts.keys()].join(', ');
    const message = `The key of ${accounts} has not been read from the card, so change may be shown as a payment.`;
    warnings.add('unchecked-account', message);
  }
  if (card && scope.keyring.mislabelled.has(card)) {
    const message = `The PSBT gives this card a wrong fingerprint. Its keys are yours all the same, since they derive from the card's.`;
    warnings.add('wrong-fingerprint', message, `In your wallet, set the master fingerprint to ${card.fingerprint}.`);
  }
  for (const [index, { shown }] of inputs.entries()) {
    if (!hasWork || shown.owner !== 'unknown' || shown.unchecked) continue;
    const clause = `${shown.final ? 'is final, but' : 'is left for another signer, and is'} not proven to be another person's`;
    const fix = 'Sign only if you expect other people to add coins, and never sign the same payment twice.';
    warnings.addAt(['input', index], 'other-inputs', clause, fix);
  }
}

function whyNothing(scope: Scope, inputs: readonly CheckedInput[], card: CardKeys): [message: string, fix: string] {
  const deep = inputs
    .flatMap(({ source, claims, taproot }) => (source.final || taproot ? [] : claims))
    .find((claim) => claim.card === card && !isWithinReach(claim));
  if (deep) {
    const path = deep.kind === 'derived' ? pathOfKey(deep.key) : deep.origin.path;
    const shown = formatPath(path.slice(0, MOST_STEPS_SHOWN)) + (path.length > MOST_STEPS_SHOWN ? '/…' : '');
    return [
      `The transaction needs the key at ${shown}, but ${cardReach}.`,
      "Sign with the wallet's other keys, or with the key from the card's backup, and move the coins to a wallet on a standard path.",
    ];
  }
  const named = inputs.filter(({ source }) => namesSigner(scope, [...source.origins, ...source.taprootOrigins]));
  if (named.length === 0) {
    const message = `No input is one that this card (fingerprint ${card.fingerprint}) can sign.`;
    return [message, 'Check that it is the card of the wallet that made the PSBT.'];
  }
  return named.every(({ source }) => source.final)
    ? ["This card's inputs are already signed and final.", passItOn]
    : [
        "This card's inputs have a kind of script that it cannot sign.",
        'Sign them with the wallet that holds those coins.',
      ];
}
