import { formatBtc, formatSats, MAX_SATS } from '../amount.js';
import type { Unlocking } from '../psbt/psbt.js';
import { unlock } from '../psbt/spend.js';
import { keyHashOf, witnessProgramOf } from '../script.js';
import { type TxInput, virtualSize } from '../transaction.js';
import type { CheckedInput } from './check-input.js';
import type { Review } from './review.js';
import { distrust, type Scope } from './scope.js';

const ALWAYS_HIGH_SATS = 1_000_000;
const NEVER_HIGH_SATS = 10_000;

const ecdsaSignature = new Uint8Array(72);
const nothing = new Uint8Array();

/** Adds up the amounts, and notes a fee that is impossible, unknown or high. */
export function checkFee(
  scope: Scope,
  inputs: readonly CheckedInput[],
): Pick<Review, 'inputSats' | 'feeSats' | 'feeRate'> {
  const { psbt, refusals, warnings } = scope;
  const known = inputs.reduce((sum, { coin }) => sum + Number(coin?.sats ?? 0), 0);
  const outputSats = psbt.outputs.reduce((sum, { sats }) => sum + Number(sats), 0);
  const inputSats = inputs.every(({ coin }) => coin) ? known : null;
  const noFee = { inputSats, feeSats: null, feeRate: null };
  if (known > MAX_SATS || outputSats > MAX_SATS) {
    refusals.add('impossible-amount', 'The amounts come to more than 21 million BTC.', distrust);
    return noFee;
  }

  // With an amount missing this is the least that the fee can be, so leaving one out does not slip past the limits.
  const fee = known - outputSats;
  if (fee > ALWAYS_HIGH_SATS || (fee > NEVER_HIGH_SATS && fee * 10 > known)) {
    const limit = fee > ALWAYS_HIGH_SATS ? 'over 0.01 BTC' : 'over a tenth of the inputs';
    const amount = `${inputSats === null ? 'at least ' : ''}${formatBtc(fee)} (${formatSats(fee)})`;
    refusals.add(
      'high-fee',
      `The fee is ${amount}, which is ${limit}.`,
      'Lower it in your wallet, unless you mean it.',
    );
  }
  if (inputSats === null) {
    warnings.add('unknown-fee', 'The fee is unknown, because the amount of an input is.');
    return noFee;
  }
  if (fee < 0) {
    const message = `The outputs (${formatSats(outputSats)}) are more than the inputs (${formatSats(known)}).`;
    refusals.add('outputs-exceed-inputs', message, distrust);
    return noFee;
  }
  const size = signedSize(scope, inputs);
  return { inputSats, feeSats: fee, feeRate: size === undefined ? null : Math.round((fee / size) * 100) / 100 };
}

function signedSize({ psbt }: Scope, inputs: readonly CheckedInput[]): number | undefined {
  const signed: TxInput[] = [];
  for (const input of inputs) {
    const unlocking = input.source.final ?? likelyUnlocking(input);
    if (!unlocking) return undefined;
    signed.push({ parentHash: input.source.parentHash, vout: 0, sequence: 0, ...unlocking });
  }
  return virtualSize({ ...psbt.tx, inputs: signed });
}

// Blanks of the right length. Another signer's input may come with no keys, but its script shows what it will take.
function likelyUnlocking({ spend, coin, taproot }: CheckedInput): Unlocking | undefined {
  if (spend) return unlock(spend, Array(spend.required).fill(ecdsaSignature));
  if (taproot) return { scriptSig: nothing, witness: [new Uint8Array(64)] };
  const script = coin?.script ?? nothing;
  if (keyHashOf(script)) return { scriptSig: new Uint8Array(107), witness: [] };
  const isP2wpkh = witnessProgramOf(script)?.program.length === 20;
  return isP2wpkh ? { scriptSig: nothing, witness: [ecdsaSignature, new Uint8Array(33)] } : undefined;
}
