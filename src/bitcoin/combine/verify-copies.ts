// Every signature that any copy has for an input is verified, or is false, or is named as one that cannot be checked.
import { sameBytes, toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { hasQuorum, hintsOf, isWrittenAs, stackOf } from '../proofs/verify-input.js';
import { type FieldMap, INPUT } from '../psbt/fields.js';
import { satisfyInput } from '../psbt/finalize-psbt.js';
import type { PartialSignature, Psbt, PsbtInput, ScriptSigAndWitness } from '../psbt/psbt.js';
import { coinOf, rebuildSpend, type Spend, wrappedScriptOf, wrapping } from '../psbt/spend.js';
import { mentionsKey, paysOneKey, paysToHash } from '../script.js';
import { SIGHASH_ALL, type Sighasher, sighashTypeOf } from '../sighash.js';
import { isValidScriptSignature, looksLikeSignature, signerOf } from '../signature.js';
import type { TxOutput } from '../transaction.js';
import type { MiniscriptFinder } from './find-miniscript.js';
import type { Copy } from './merge-copies.js';

/** The copies, and what was merged from them. */
export type Subject = {
  readonly copies: readonly Copy[];
  readonly merged: Psbt;
  readonly sighash: Sighasher;
  readonly findMiniscript: MiniscriptFinder;
};

/** What keeps an input from being checked, or from being finished. */
export type Obstacle = 'no-coin' | 'no-script' | 'other-kind' | 'unregistered' | 'other-witness';

export type VerifiedInput = {
  /** How many keys have a signature that verifies. */
  readonly signatures: number;
  /** How many a single key or a plain multisig needs. */
  readonly required: number | undefined;
  /** What spends the coin, if the copies have enough for that. */
  readonly final: ScriptSigAndWitness | undefined;
  /** Whether a signature, or `final`, is taken on trust. */
  readonly isUnchecked: boolean;
  readonly obstacle: Obstacle | undefined;
  readonly hasOtherSighash: boolean;
};

type Given<Value> = Value & { readonly name: string };

const misfit = 'a final script that does not fit its coin';
const strangeKey = 'a signature by a key that cannot spend its coin';

const schnorrTypes: readonly number[] = [INPUT.tapKeySignature, INPUT.tapScriptSignature, INPUT.musigSignature];

/** Verifies what all the copies have for one input, against all that they say of it. It throws if any is false. */
export function verifyInputOfCopies(
  { copies, merged, sighash, findMiniscript }: Subject,
  index: number,
): VerifiedInput {
  const input = merged.inputs[index] as PsbtInput;
  const given = copies.map(({ name, psbt }) => ({ name, ...(psbt.inputs[index] as PsbtInput) }));
  const partials = given.flatMap(({ name, signatures }) => signatures.map((partial) => ({ name, ...partial })));
  const finals = given.flatMap(({ name, final }) => (final ? [{ name, ...final }] : []));
  const refuse = ({ name }: Given<object>, what = 'a signature that does not verify'): never => {
    const fix = 'Leave that copy out, or have its signer sign the PSBT again.';
    throw new TapstackError('bad-signature', `Input ${index + 1} of ${name} has ${what}.`, fix);
  };

  const { coin } = coinOf(input);
  const script = coin && scriptOf(coin, input, finals);
  if (!coin || !script) {
    const obstacle = coin ? (paysToHash(coin.script) ? 'no-script' : 'other-kind') : 'no-coin';
    // The coin names one key or one script, and a final input has to show it.
    if (obstacle === 'no-script' && finals[0]) refuse(finals[0], misfit);
    if (coin && paysOneKey(coin.script) && partials[0]) refuse(partials[0], strangeKey);
    const hasSchnorr = (merged.maps.inputs[index] as FieldMap).some(({ type }) => schnorrTypes.includes(type));
    const isUnchecked = partials.length + finals.length > 0 || hasSchnorr;
    return { signatures: 0, required: undefined, final: finals[0], isUnchecked, obstacle, hasOtherSighash: false };
  }

  const spend = 'form' in script ? script : findMiniscript(coin.script, input.origins);
  const digestOf = (type: number): Uint8Array => sighash(index, { ...script, sats: coin.sats }, type);
  // Copies repeat each other, so each pair of a key and a signature is tried once.
  const tried = new Map<string, PartialSignature | undefined>();
  function verifies(signature: Uint8Array, publicKey: Uint8Array): boolean {
    const id = `${toHex(publicKey)} ${toHex(signature)}`;
    if (tried.has(id)) return tried.get(id) !== undefined;
    const type = sighashTypeOf(signature);
    const isValid = type !== undefined && isValidScriptSignature(signature, digestOf(type), publicKey, type);
    tried.set(id, isValid ? { publicKey, signature } : undefined);
    return isValid;
  }
  const hasKey = (key: Uint8Array): boolean =>
    spend ? spend.keys.some((own) => sameBytes(own, key)) : mentionsKey(script.scriptCode, key);

  for (const partial of partials) {
    if (!hasKey(partial.publicKey)) refuse(partial, strangeKey);
    if (!verifies(partial.signature, partial.publicKey)) refuse(partial);
  }
  const isPlain = spend !== undefined && spend.form !== 'miniscript';
  for (const final of finals) {
    const stack = stackOf(final);
    if (isPlain) {
      const signatures = stack.slice(-1 - spend.required, -1);
      if (!isWrittenAs(spend, signatures, final)) refuse(final, misfit);
      if (!hasQuorum(spend, signatures, verifies)) refuse(final);
      continue;
    }
    if (!sameBytes(stack.at(-1) ?? new Uint8Array(), script.scriptCode)) refuse(final, misfit);
    for (const signature of stack.slice(0, -1).filter(looksLikeSignature)) {
      const key = signerOf(signature, digestOf(sighashTypeOf(signature) ?? SIGHASH_ALL), hasKey);
      if (!key || !verifies(signature, key)) refuse(final);
    }
  }

  // No script is run here. So a final miniscript is built again from its parts, and is proven only if that works.
  const signatures = [...tried.values()].filter((partial) => partial !== undefined);
  const parts = {
    ...input,
    signatures: signatures.filter(({ signature }) => signature.at(-1) === SIGHASH_ALL),
    secrets: [...input.secrets, ...finals.flatMap(stackOf)],
  };
  const build = (known: Spend): ScriptSigAndWitness | undefined =>
    satisfyInput({ ...merged, inputs: merged.inputs.with(index, parts) }, index, sighash, known);
  const proven = (isPlain ? finals[0] : undefined) ?? (spend && build(spend));
  const hasOtherSighash = parts.signatures.length < signatures.length;
  if (spend && !proven && !hasOtherSighash && finals[0]) refuse(finals[0], 'a final script that cannot spend its coin');
  const isUnchecked = !proven && finals.length > 0;
  return {
    signatures: new Set(signatures.map(({ publicKey }) => toHex(publicKey))).size,
    required: isPlain ? spend.required : undefined,
    final: proven ?? finals[0],
    isUnchecked,
    obstacle: isUnchecked ? 'other-witness' : spend ? undefined : 'unregistered',
    hasOtherSighash,
  };
}

/** The script that signatures commit to, if the coin proves it. A final input has it only at the end of its stack. */
function scriptOf(
  { script }: TxOutput,
  input: PsbtInput,
  finals: readonly ScriptSigAndWitness[],
): Spend | ReturnType<typeof wrapping> | undefined {
  const keys = [...input.signatures, ...input.origins].map(({ publicKey }) => publicKey);
  const lasts = finals.flatMap((final) => stackOf(final).slice(-1));
  for (const [hints, candidates] of [
    [input, keys] as const,
    ...lasts.map((last) => [hintsOf(last), [last]] as const),
  ]) {
    const spend = rebuildSpend(script, hints, candidates);
    if (spend) return spend;
    const wrapped = wrappedScriptOf(script, hints);
    if (wrapped) return wrapping(wrapped.type, wrapped.script);
  }
  return undefined;
}
