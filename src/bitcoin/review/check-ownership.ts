import { formatPath } from '../path.js';
import type { CheckedInput } from './check-input.js';
import { isSearchable, isSigned } from './final-inputs.js';
import { type CardKeys, cardReach } from './keyring.js';
import type { Scope } from './scope.js';

// Each new account costs the card several commands.
const MAX_UNCHECKED_ACCOUNTS = 20;
const MOST_STEPS_SHOWN = 16;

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
  if (hasWork) checkOtherInputs(scope, inputs);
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

// Only a final input that could not be a coin of ours in disguise goes without a warning.
function checkOtherInputs({ warnings, sighash }: Scope, inputs: readonly CheckedInput[]): void {
  const fix = 'It is not counted in what you spend. If you are asked to sign the same payment again, stop.';
  // A disguised coin would have to be signed in a later round, in which those that are signed now are disguised.
  const wouldBeFoundLater = inputs.every(({ keys }) => keys.every(isSearchable));
  for (const [index, input] of inputs.entries()) {
    const { source, taproot, finalKey } = input;
    if (mayBeOurs(input) || (source.final && taproot)) continue;
    if (finalKey && (wouldBeFoundLater || isSigned(finalKey, index, sighash))) continue;
    const clause = source.final ? "is final, but not proven to be another person's" : 'is left for another signer';
    warnings.addAt(['input', index], 'other-inputs', clause, fix);
  }
}
