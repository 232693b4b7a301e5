import { toHex } from '../../base/bytes.js';
import { formatPath } from '../path.js';
import type { PsbtInput } from '../psbt/psbt.js';
import { rebuildSpend } from '../psbt/spend.js';
import { pushesOf } from '../script.js';
import { isMultisigPath } from '../script-type.js';
import { isValidScriptSignature } from '../signature.js';
import type { CheckedInput } from './check-input.js';
import type { Place } from './findings.js';
import { type CardKeys, cardReach } from './keyring.js';
import { distrust, type Scope } from './scope.js';

// Each new account costs the card several commands.
const MAX_UNCHECKED_ACCOUNTS = 20;
const MOST_STEPS_SHOWN = 16;
const NEARBY_INDEXES = 250;
const MOST_INDEXES_SEARCHED = 2_000;

const passItOn = 'Give the transaction to its other signers.';

const mayBeOurs = ({ shown }: CheckedInput): boolean => shown.ours || shown.unchecked;

/** Notes why the card has nothing to sign, or else what is not known to be its own. */
export function checkOwnership(scope: Scope, inputs: readonly CheckedInput[], card: CardKeys | undefined): void {
  const { keyring, refusals, warnings } = scope;
  const open = inputs.filter(({ source }) => !source.final);
  const hasWork = open.some(mayBeOurs);

  if (open.length > 0 && open.every(({ taproot }) => taproot)) {
    const message =
      'The transaction has only Taproot inputs to sign, and the card cannot make their Schnorr signatures.';
    refusals.add('taproot-only', message, 'Sign it with the wallet that holds those coins.');
  } else if (inputs.length === 0) {
    refusals.add('nothing-to-sign', 'The transaction has no inputs.', 'Finish it in your wallet.');
  } else if (open.length === 0) {
    refusals.add('nothing-to-sign', 'Every input is already signed and final.', 'Have your wallet broadcast it.');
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

  if (keyring.unchecked.size > MAX_UNCHECKED_ACCOUNTS) {
    const message = `The PSBT names more than ${MAX_UNCHECKED_ACCOUNTS} accounts of this card that are not remembered.`;
    refusals.add('too-many-accounts', message, 'If they are yours, import them first.');
  } else if (keyring.unchecked.size > 0 && hasWork) {
    const accounts = [...keyring.unchecked.keys()].join(', ');
    const message = `The key of ${accounts} has not been read from the card, so change may be shown as a payment.`;
    warnings.add('unchecked-account', message);
  }
  if (card && keyring.isMislabelled) {
    const message = `The PSBT gives this card a wrong fingerprint. Its keys are yours all the same, since they derive from the card's.`;
    warnings.add('wrong-fingerprint', message, `In your wallet, set the master fingerprint to ${card.fingerprint}.`);
  }
  if (hasWork) checkOtherInputs(scope, inputs, card);
}

function whyNothing(
  { keyring }: Scope,
  inputs: readonly CheckedInput[],
  card: CardKeys,
): [message: string, fix: string] {
  const path = inputs.find(({ tooDeep, source }) => tooDeep && !source.final)?.tooDeep;
  if (path) {
    const shown = formatPath(path.slice(0, MOST_STEPS_SHOWN)) + (path.length > MOST_STEPS_SHOWN ? '/…' : '');
    return [
      `The transaction needs the key at ${shown}, but ${cardReach}.`,
      "Sign with the wallet's other keys, or with the key from the card's backup, and move the coins to a wallet on a standard path.",
    ];
  }
  const named = inputs.filter(({ source }) =>
    [...source.origins, ...source.taprootOrigins].some((origin) => keyring.isClaimedBy(origin)),
  );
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

// A wallet could pass off some of our coins as another person's, so that the cost looks small, and have them signed in
// a second round. So only an input that is final, and shown not to be ours, goes without a warning.
function checkOtherInputs(scope: Scope, inputs: readonly CheckedInput[], card: CardKeys | undefined): void {
  const fix = 'It is not counted in what you spend. If you are asked to sign the same payment again, stop.';
  let nearbyKeys: ReadonlySet<string> | undefined;
  for (const [index, input] of inputs.entries()) {
    const { source, coin, taproot } = input;
    const place: Place = ['input', index];
    if (mayBeOurs(input) || (source.final && taproot)) continue;
    const [signature, key] = finalStackOf(source);
    const spend = coin && key && rebuildSpend(coin.script, source, [key]);
    if (!coin || !signature || !key || spend?.form !== 'single') {
      const clause = source.final ? "is final, but not proven to be another person's" : 'is left for another signer';
      scope.warnings.addAt(place, 'other-inputs', clause, fix);
    } else if (!isValidScriptSignature(signature, scope.sighash(index, { ...spend, sats: coin.sats }), key)) {
      nearbyKeys ??= keysNear(scope, inputs, card);
      const clause = "poses as another person's, with a signature that does not verify, but its coin is yours";
      if (nearbyKeys.has(toHex(key))) scope.refusals.addAt(place, 'key-mismatch', clause, distrust);
    }
  }
}

/** The receive and change keys of the card's single-key accounts, up to some way past those that are being spent. */
function keysNear({ keyring }: Scope, inputs: readonly CheckedInput[], card: CardKeys | undefined): Set<string> {
  const highest = inputs
    .flatMap(({ keys }) => keys)
    .reduce((most, { subpath }) => Math.max(most, subpath.at(-1) ?? 0), 0);
  const indexes = Array.from(
    { length: Math.min(highest + NEARBY_INDEXES, MOST_INDEXES_SEARCHED) },
    (_, index) => index,
  );
  const accounts = card?.accounts.filter(({ path }) => !isMultisigPath(path)) ?? [];
  return new Set(
    accounts.flatMap((account) =>
      [0, 1].flatMap((branch) => indexes.map((index) => toHex(keyring.derive(account, [branch, index])))),
    ),
  );
}

function finalStackOf({ final }: PsbtInput): readonly Uint8Array[] {
  return (final && (final.witness.length > 0 ? final.witness : pushesOf(final.scriptSig))) ?? [];
}
