import { isUtf8 } from 'node:buffer';
import { concat, toHex, view } from '../../base/bytes.js';
import { plainText } from '../../base/plain-text.js';
import { addressOfScript } from '../address.js';
import { formatPath } from '../path.js';
import type { PsbtOutput } from '../psbt/psbt.js';
import { OP, pushesOf, witnessProgramOf } from '../script.js';
import { walletWarnings } from '../wallet/wallet-warnings.js';
import { draw } from '../work-budget.js';
import { isReceiveAddress, payersOf, standingOfOutput, warnOfOddChange } from './check-change.js';
import type { CheckedInput } from './check-input.js';
import type { Place } from './findings.js';
import { type Claim, keysOfCard, pathOfKey } from './keyring.js';
import { type Debit, settle, unsettled } from './ledger.js';
import { hasLikelierWrapping, type Ownership, ownershipOf } from './ownership.js';
import type { Review, ReviewedOutput } from './review.js';
import type { Scope } from './scope.js';

/** Works out whose each output is, enters it in the ledger, and notes what is wrong with it. */
export function checkOutputs(
  scope: Scope,
  inputs: readonly CheckedInput[],
  claimsOfOutputs: readonly (readonly Claim[])[],
): Pick<Review, 'outputs' | 'spentSats' | 'spentAtMostSats'> {
  const payers = payersOf(scope, inputs);
  const entries = scope.psbt.outputs.map((source, index) => {
    const place: Place = ['output', index];
    const claims = claimsOfOutputs[index] ?? [];
    const ownership = ownershipOf(scope, place, source.script, source, claims);
    const standing = standingOfOutput(scope, payers, place, { source, claims, ownership });
    const walletId = standing === 'ours' ? ownership.wallet?.id : undefined;
    return { source, place, claims, ownership, standing, walletId, sats: Number(source.sats) };
  });
  const debits = inputs.map((input) => debitOf(scope, input));
  const { returns: returning, ...cost } = payers.isPending ? unsettled(entries) : settle(debits, entries);

  const outputs = entries.map(({ source, place, claims, ownership, standing, sats }, index): ReviewedOutput => {
    const returns = returning[index] === true;
    const address = addressOfScript(source.script, scope.chain) ?? null;
    checkScript(scope, place, source, address);
    if (standing === 'ours') warnOfOddChange(scope, payers, place, ownership, returns);
    if (standing !== 'payment') warnOfWallet(scope, place, claims, ownership);

    // A multisig that is not registered is known only as the wallet that pays.
    const isProven = standing === 'ours' && (returns || ownership.wallet?.kind !== 'multisig');
    const { wallet, keys, found }: Ownership = isProven ? ownership : { keys: [] };
    const [signersKey] = keysOfCard(keys, scope.card);
    const key = signersKey ?? keys[0];
    return {
      address,
      script: toHex(source.script),
      sats,
      change: returns && key !== undefined && !isReceiveAddress(ownership),
      ours: returns || (wallet?.kind === 'single-key' && signersKey !== undefined),
      unchecked: standing !== 'payment' && !isProven,
      path: key ? formatPath(pathOfKey(key)) : null,
      returns,
      wallet: found?.wallet.name ?? null,
      ...(wallet?.kind === 'slot' && { slot: wallet.slot.index + 1 }),
      data: dataIn(source.script),
    };
  });
  return { outputs, ...cost };
}

function debitOf(scope: Scope, { ownership, shown: { owner, sats, proven } }: CheckedInput): Debit {
  const mayBeRewrapped = !proven && hasLikelierWrapping(scope, ownership);
  return { owner, walletId: ownership.wallet?.id, sats: sats ?? 0, proven, mayBeRewrapped };
}

/** Coins that go to a wallet of ours carry its warnings. None is a refusal, since signing is how coins leave it. */
function warnOfWallet({ warnings }: Scope, place: Place, claims: readonly Claim[], { wallet, found }: Ownership): void {
  if (wallet?.kind === 'slot') {
    const clause = `pays to slot ${wallet.slot.index + 1} of the SATSCARD ${wallet.satscard.ident}, which is unsealed, so its key may be known to others`;
    warnings.addAt(place, 'unsealed-slot', clause, 'Have the wallet send those coins to another address.');
  }
  const faults = new Set([...claims.flatMap(({ card }) => card.faults ?? []), ...(found?.wallet.faults ?? [])]);
  if (faults.size > 0) {
    const clause = `sends coins to a key of a card that is not safe: ${[...faults].join(' ').replace(/\.$/, '')}`;
    warnings.addAt(place, 'unsafe-card', clause, 'Have the wallet send them to a wallet without that card.');
  }
  if (!found) return;
  for (const warning of walletWarnings(found.wallet.descriptor, found.ours)) {
    const clause = `sends coins to "${found.wallet.name}". ${warning.replace(/\.$/, '')}`;
    warnings.addAt(place, 'unsafe-wallet', clause, 'Send them to another wallet.');
  }
}

function checkScript({ refusals, warnings }: Scope, place: Place, output: PsbtOutput, address: string | null): void {
  if (output.awaitsScript) {
    const clause =
      "is a silent payment (BIP-352), whose address is worked out from the inputs' private keys, and the card has no command for that";
    refusals.addAt(place, 'silent-payment', clause, 'Ask the payee for an ordinary address.');
    return;
  }
  if (output.sats === 0n) return;
  const segwit = witnessProgramOf(output.script);
  const warn = (clause: string): void => warnings.addAt(place, 'unusual-output', clause);
  if (output.script[0] === OP.RETURN) warn('destroys its coins: it is a data output with an amount');
  else if (address === null) warn('pays to a script that has no address');
  else if (segwit && segwit.version > 0 && (segwit.version > 1 || segwit.program.length !== 32)) {
    warn('pays to a kind of segwit address that anyone can spend from');
  }
}

function dataIn(script: Uint8Array): ReviewedOutput['data'] {
  if (script[0] !== OP.RETURN) return null;
  // Each character may have to be marked.
  draw('item', script.length);
  const pushes = pushesOf(script.subarray(1));
  const bytes = pushes ? concat(pushes) : script.subarray(1);
  const text = pushes && isUtf8(bytes) ? plainText(view(bytes).toString()) : null;
  return { hex: toHex(bytes), text };
}
