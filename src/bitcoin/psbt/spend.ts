import { concat, sameBytes } from '../../base/bytes.js';
import { parseMultisig, push, singleKeyScript, witnessProgramOf, wrapScript } from '../script.js';
import { type MultisigType, type SingleKeyType, singleKeyTypes } from '../script-type.js';
import type { TxOutput } from '../transaction.js';
import type { Policy } from '../wallet/policy.js';
import type { PsbtInput, ScriptHints, ScriptSigAndWitness } from './psbt.js';

type Script = {
  readonly type: SingleKeyType | MultisigType;
  readonly segwit: boolean;
  readonly keys: readonly Uint8Array[];
  /** The script that signatures commit to. */
  readonly scriptCode: Uint8Array;
};

/** A single key or a plain multisig, which can be rebuilt without a descriptor. */
export type PlainSpend = Script & { readonly form: 'single' | 'multisig'; readonly required: number };

/**
 * A script that we have rebuilt from its keys, and so know how to spend. For miniscript, the keys are in the
 * descriptor's order.
 */
export type Spend =
  PlainSpend | (Script & { readonly form: 'miniscript'; readonly template: string; readonly policy: Policy });

/** The coin that an input spends. Only its previous transaction proves it; `conflict` says what is contradictory. */
export function coinOf(input: PsbtInput): { coin?: TxOutput | undefined; proven: boolean; conflict?: string } {
  const { previousTx, witnessUtxo } = input;
  if (!previousTx) return { coin: witnessUtxo, proven: false };
  const conflicting = (conflict: string): ReturnType<typeof coinOf> => ({ proven: false, conflict });
  if (!sameBytes(previousTx.hash, input.previousHash))
    return conflicting('comes with a previous transaction that is not the one it spends from');
  const coin = previousTx.output;
  if (!coin) return conflicting('spends an output that its previous transaction does not have');
  if (witnessUtxo && witnessUtxo.sats !== coin.sats) {
    return conflicting('states an amount that disagrees with its previous transaction');
  }
  if (witnessUtxo && !sameBytes(witnessUtxo.script, coin.script)) {
    return conflicting('states a script that disagrees with its previous transaction');
  }
  return { coin, proven: true };
}

/**
 * Rebuilds an output script from one of `keys` or from the hinted multisig script. A hint that does not rebuild it is
 * ignored.
 */
export function rebuildSpend(
  script: Uint8Array,
  hints: ScriptHints,
  keys: readonly Uint8Array[],
): PlainSpend | undefined {
  const wrapped = wrappedScriptOf(script, hints);
  const multisig = wrapped && parseMultisig(wrapped.script);
  if (multisig) return { form: 'multisig', ...multisig, ...wrapping(wrapped.type, wrapped.script) };
  // A single-key script comes with one key. Trying many more would only let a hostile PSBT waste time.
  for (const key of keys.slice(0, 3)) {
    const type = singleKeyTypes.find((candidate) => sameBytes(singleKeyScript(candidate, key), script));
    if (type) return singleKeySpend(type, key);
  }
  return undefined;
}

export function singleKeySpend(type: SingleKeyType, key: Uint8Array): PlainSpend {
  const scriptCode = singleKeyScript('p2pkh', key);
  return { form: 'single', type, segwit: type !== 'p2pkh', required: 1, keys: [key], scriptCode };
}

/** The part of a spend that follows from how its script is wrapped. */
export function wrapping(type: MultisigType, scriptCode: Uint8Array): Omit<Script, 'keys'> {
  return { type, segwit: type !== 'p2sh', scriptCode };
}

/** The hinted witness or redeem script, if the output script really commits to it. */
export function wrappedScriptOf(
  script: Uint8Array,
  { witnessScript, redeemScript }: ScriptHints,
): { type: MultisigType; script: Uint8Array } | undefined {
  const candidates = [
    ['p2wsh', witnessScript],
    ['p2sh-p2wsh', witnessScript],
    ['p2sh', redeemScript && !witnessProgramOf(redeemScript) ? redeemScript : undefined],
  ] as const;
  for (const [type, inner] of candidates) {
    if (inner && sameBytes(wrapScript(type, inner), script)) return { type, script: inner };
  }
  return undefined;
}

/** Whether the PSBT gives a redeem script that is not the one which the spend uses. */
export function hasWrongRedeemScript(spend: Spend, { redeemScript }: ScriptHints): boolean {
  const expected = redeemScriptOf(spend);
  return expected !== undefined && redeemScript !== undefined && !sameBytes(expected, redeemScript);
}

/** The script and witness that spend a coin, given its signatures in the order of its keys, or miniscript's witness. */
export function scriptSigAndWitness(spend: Spend, items: readonly Uint8Array[]): ScriptSigAndWitness {
  // CHECKMULTISIG takes one item more than it uses.
  const spare = spend.form === 'multisig' ? [new Uint8Array()] : [];
  const stack = [...spare, ...items, ...(spend.form === 'single' ? spend.keys : [spend.scriptCode])];
  if (!spend.segwit) return { scriptSig: concat(stack.map(push)), witness: [] };
  const redeemScript = redeemScriptOf(spend);
  return { scriptSig: redeemScript ? push(redeemScript) : new Uint8Array(), witness: stack };
}

function redeemScriptOf({ type, keys, scriptCode }: Spend): Uint8Array | undefined {
  if (type === 'p2sh-p2wpkh') return singleKeyScript('p2wpkh', keys[0] as Uint8Array);
  if (type === 'p2sh-p2wsh') return wrapScript('p2wsh', scriptCode);
  return type === 'p2sh' ? scriptCode : undefined;
}
