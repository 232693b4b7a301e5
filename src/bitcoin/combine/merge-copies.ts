// BIP-174's combiner: the fields of all copies, each once. It judges no signature.
import { sameBytes, view } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { type Field, type FieldMap, GLOBAL, INPUT, OUTPUT, type PsbtMaps, valueIn } from '../psbt/fields.js';
import type { Psbt, PsbtInput } from '../psbt/psbt.js';
import { coinOf } from '../psbt/spend.js';
import { mergeModifiable } from '../psbt/version-two.js';
import { type Transaction, writeList, writeOutpoint, writeOutput, writeTransaction } from '../transaction.js';

/** One copy of a PSBT. Its name is safe to print. */
export type Copy = { readonly name: string; readonly psbt: Psbt };

export type Merged = { readonly maps: PsbtMaps; readonly warnings: readonly string[] };

type Rules = {
  /** The fields that spell out the transaction. Copies can spell it in different ways, so one copy gives them all. */
  readonly spelling: readonly number[];
  /** The fields that can have two true values. */
  readonly mayDiffer: readonly number[];
};

const { unsignedTx, txVersion, fallbackLocktime, inputCount, outputCount, modifiable, version } = GLOBAL;
const globalRules: Rules = {
  spelling: [unsignedTx, txVersion, fallbackLocktime, inputCount, outputCount, modifiable, version],
  mayDiffer: [],
};
const inputRules: Rules = {
  spelling: [INPUT.previousHash, INPUT.vout, INPUT.sequence, INPUT.timeLock, INPUT.heightLock],
  // A previous transaction may come with or without its witnesses, and a key can sign twice.
  mayDiffer: [INPUT.previousTx, INPUT.signature, INPUT.finalScriptSig, INPUT.finalWitness],
};
const outputRules: Rules = { spelling: [OUTPUT.amount, OUTPUT.script], mayDiffer: [] };

/** What the signatures of an input are checked against. Copies that disagree on one cannot both be right. */
const facts: Readonly<Record<string, (input: PsbtInput) => Uint8Array | undefined>> = {
  'the amount or the address': (input) => {
    const { coin } = coinOf(input);
    return coin && writeOutput(coin);
  },
  'the witness script': ({ witnessScript }) => witnessScript,
  'the redeem script': ({ redeemScript }) => redeemScript,
};

const useOnePsbt = 'Have every signer sign the same PSBT, and combine only those copies.';

/** Merges copies of one transaction, in the highest version among them. It refuses copies that contradict another. */
export function mergeCopies(copies: readonly [Copy, ...Copy[]]): Merged {
  const [first, ...rest] = copies;
  for (const copy of rest) refuseOtherTransaction(first, copy);
  for (const index of first.psbt.inputs.keys()) refuseContradiction(copies, index);

  const base = copies.find(({ psbt }) => psbt.version === 2) ?? first;
  const others = copies.filter((copy) => copy !== base);
  const overruled = new Set<string>();

  function merge(mapOf: (maps: PsbtMaps) => FieldMap | undefined, { spelling, mayDiffer }: Rules): FieldMap {
    const own = mapOf(base.psbt.maps) ?? [];
    const fields = new Map(own.map((field) => [idOf(field), field]));
    for (const { name, psbt } of others) {
      for (const field of mapOf(psbt.maps) ?? []) {
        if (spelling.includes(field.type)) continue;
        const kept = fields.get(idOf(field));
        if (!kept) fields.set(idOf(field), field);
        else if (!mayDiffer.includes(field.type) && !sameBytes(kept.value, field.value)) overruled.add(name);
      }
    }
    return fields.size === own.length ? own : [...fields.values()].sort((a, b) => a.type - b.type);
  }

  const flags = copies.map(({ psbt }) => valueIn(psbt.maps.global, modifiable));
  const global = merge((maps) => maps.global, globalRules);
  const maps = {
    global: mergeModifiable(global, flags),
    inputs: base.psbt.inputs.map((_, index) => merge(({ inputs }) => inputs[index], inputRules)),
    outputs: base.psbt.outputs.map((_, index) => merge(({ outputs }) => outputs[index], outputRules)),
  };
  const warnings = Array.from(
    overruled,
    (name) =>
      `A field has another value in ${name} than in another copy. A PSBT holds only one, so the other was kept.`,
  );
  return { maps, warnings };
}

function idOf({ type, keyData }: Field): string {
  return `${type} ${view(keyData).toString('latin1')}`;
}

// BIP-370 leaves the sequences out of a PSBT's identity. Signatures cover them, so here they count.
function refuseOtherTransaction(a: Copy, b: Copy): void {
  const differIn = (write: (tx: Transaction) => Uint8Array): boolean => !sameBytes(write(a.psbt.tx), write(b.psbt.tx));
  if (!differIn(writeTransaction)) return;
  const difference = differIn(({ inputs }) => writeList(inputs, writeOutpoint))
    ? 'their inputs differ'
    : differIn(({ outputs }) => writeList(outputs, writeOutput))
      ? 'they spend the same coins, but their outputs differ'
      : 'their timelocks, sequences or versions differ';
  const message = `The transactions in ${a.name} and ${b.name} are not the same: ${difference}.`;
  throw new TapstackError('refused', message, useOnePsbt);
}

function refuseContradiction(copies: readonly Copy[], index: number): void {
  const inputs = copies.map(({ name, psbt }) => ({ name, input: psbt.inputs[index] as PsbtInput }));
  for (const { name, input } of inputs) {
    const { conflict } = coinOf(input);
    if (conflict) throw new TapstackError('refused', `Input ${index + 1} of ${name} ${conflict}.`, useOnePsbt);
  }
  for (const [fact, read] of Object.entries(facts)) {
    const [first, ...rest] = inputs.flatMap(({ name, input }) => {
      const value = read(input);
      return value ? [{ name, value }] : [];
    });
    const other = first && rest.find(({ value }) => !sameBytes(value, first.value));
    if (!other) continue;
    const message = `In ${other.name}, ${fact} of input ${index + 1} is not the same as in ${first.name}.`;
    throw new TapstackError('refused', message, useOnePsbt);
  }
}
