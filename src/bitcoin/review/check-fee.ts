import { formatBtc, formatCount, formatSats, MAX_SATS } from '../amount.js';
import type { ScriptSigAndWitness } from '../psbt/psbt.js';
import { scriptSigAndWitness } from '../psbt/spend.js';
import { keyHashOf, witnessProgramOf } from '../script.js';
import { virtualSize } from '../transaction.js';
import type { CheckedInput } from './check-input.js';
import { blankSignature } from './check-spending-path.js';
import type { Review } from './review.js';
import { distrust, type Scope } from './scope.js';

const ALWAYS_HIGH_SATS = 1_000_000;
const NEVER_HIGH_SATS = 10_000;
const UNUSUAL_RATE = 500;
const HIGH_RATE = 2_000;

const nothing = new Uint8Array();

/** As large as 15 signatures of 15 keys. With it in place of an unknown witness, a rate is the least that is likely. */
const largeWitness: ScriptSigAndWitness = { scriptSig: nothing, witness: [new Uint8Array(1_620)] };

/** Adds up the amounts, and notes a fee that is impossible, unknown or high. */
export function checkFee(
  scope: Scope,
  inputs: readonly CheckedInput[],
  spentSats: number | null,
): Pick<Review, 'inputSats' | 'feeSats' | 'feeRate' | 'feePercent'> {
  const { psbt, refusals, warnings } = scope;
  const known = inputs.reduce((sum, { coin }) => sum + Number(coin?.sats ?? 0), 0);
  const outputSats = psbt.outputs.reduce((sum, { sats }) => sum + Number(sats), 0);
  const inputSats = inputs.every(({ coin }) => coin) ? known : null;
  const noFee = { inputSats, feeSats: null, feeRate: null, feePercent: null };
  if (known > MAX_SATS || outputSats > MAX_SATS) {
    refusals.add('impossible-amount', 'The amounts come to more than 21 million BTC.', distrust);
    return noFee;
  }

  // With an amount or a size missing these are the least that they can be, so leaving one out does not slip past.
  const fee = known - outputSats;
  const finals = inputs.map(blanksFor);
  const signed = psbt.tx.inputs.map((input, index) => ({ ...input, ...(finals[index] ?? largeWitness) }));
  const rate = fee / virtualSize({ ...psbt.tx, inputs: signed });
  const hasRate = inputSats !== null && !finals.includes(undefined);
  const amount = `${inputSats === null ? 'at least ' : ''}${formatBtc(fee)} (${formatSats(fee)})`;
  const overRate = (limit: number): string =>
    `${hasRate ? 'about' : 'at least'} ${formatCount(Math.round(rate))} sat/vB, and so over ${formatCount(limit)}`;
  const isLargeShare = fee > NEVER_HIGH_SATS && fee * 10 > known;
  const lower = 'Lower it in your wallet, unless you mean it.';
  if (fee > ALWAYS_HIGH_SATS || isLargeShare || rate > HIGH_RATE) {
    const limit =
      fee > ALWAYS_HIGH_SATS ? 'over 0.01 BTC' : isLargeShare ? 'over a tenth of the inputs' : overRate(HIGH_RATE);
    refusals.add('high-fee', `The fee is ${amount}, which is ${limit}.`, { code: 'accept-high-fee' });
  } else if (rate > UNUSUAL_RATE) warnings.add('high-fee-rate', `The fee rate is ${overRate(UNUSUAL_RATE)}.`, lower);

  if (inputSats === null) {
    warnings.add('unknown-fee', 'The fee is unknown, because an input has no amount.');
    return noFee;
  }
  if (fee < 0) {
    const message = `The outputs (${formatSats(outputSats)}) are more than the inputs (${formatSats(known)}).`;
    refusals.add('outputs-exceed-inputs', message, distrust);
    return noFee;
  }
  const feePercent = spentSats && spentSats >= fee ? toHundredths((100 * fee) / spentSats) : null;
  return { inputSats, feeSats: fee, feeRate: hasRate ? toHundredths(rate) : null, feePercent };
}

function toHundredths(value: number): number {
  return Math.round(value * 100) / 100;
}

// Blanks of the right length, by the script alone: a padded witness would make a high rate look low. Only the witness
// of an input that no card can spend is taken as it comes.
function blanksFor(input: CheckedInput): ScriptSigAndWitness | undefined {
  const { source, spend, coin, taproot, shown } = input;
  if (spend?.form === 'miniscript') return input.blanks ?? scriptSigAndWitness(spend, [blankSignature]);
  if (spend) return scriptSigAndWitness(spend, Array(spend.required).fill(blankSignature));
  if (source.final && shown.owner === 'theirs') return source.final;
  if (taproot) return { scriptSig: nothing, witness: [new Uint8Array(64)] };
  const script = coin?.script ?? nothing;
  if (keyHashOf(script)) return { scriptSig: new Uint8Array(107), witness: [] };
  const isP2wpkh = witnessProgramOf(script)?.program.length === 20;
  return isP2wpkh ? { scriptSig: nothing, witness: [blankSignature, new Uint8Array(33)] } : undefined;
}
