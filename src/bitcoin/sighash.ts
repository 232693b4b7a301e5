import { concat } from '../base/bytes.js';
import { compactSize, uint32, uint64, withLength } from './byte-writer.js';
import { hash256 } from './hashes.js';
import { type Transaction, type TxInput, writeInput, writeList, writeOutpoint, writeOutput } from './transaction.js';

export const SIGHASH_ALL = 1;
const SIGHASH_NONE = 2;
const SIGHASH_SINGLE = 3;
const ANYONECANPAY = 0x80;

/** The types that nodes relay. */
const sighashTypes = [SIGHASH_ALL, SIGHASH_NONE, SIGHASH_SINGLE].flatMap((type) => [type, type | ANYONECANPAY]);

/** The type that a script's signature ends with, if nodes relay it. */
export function sighashTypeOf(signature: Uint8Array): number | undefined {
  return sighashTypes.find((type) => type === signature.at(-1));
}

/** What a signature commits to besides the transaction. Only segwit commits to the amount. */
export type SighashRequest = { readonly scriptCode: Uint8Array; readonly segwit: boolean; readonly sats: bigint };

/** We sign only with SIGHASH_ALL. `type` is for verifying other people's signatures. */
export type Sighasher = (index: number, request: SighashRequest, type?: number) => Uint8Array;

// An outpoint, an empty script and a sequence.
const BARE_INPUT_BYTES = 41;
// An amount of -1 and an empty script.
const BLANK_OUTPUT = Uint8Array.of(255, 255, 255, 255, 255, 255, 255, 255, 0);
const noHash = new Uint8Array(32);

/**
 * Makes the digests of an unsigned transaction. What the inputs share is worked out once, so a segwit digest (BIP-143)
 * costs the same in a transaction of any size. A legacy digest covers every input by definition. With
 * `@scure/btc-signer` 2.4.1, the digests of 1,000 segwit inputs take about 60 times as long as those of 100.
 */
export function createSighasher(tx: Transaction): Sighasher {
  const version = uint32(tx.version);
  const hashPrevouts = hash256(concat(tx.inputs.map(writeOutpoint)));
  const hashSequence = hash256(concat(tx.inputs.map((input) => uint32(input.sequence))));
  const hashOutputs = hash256(concat(tx.outputs.map(writeOutput)));
  const bare = (changes: Partial<TxInput>): Uint8Array =>
    concat(tx.inputs.map((input) => writeInput({ ...input, scriptSig: new Uint8Array(), ...changes })));
  const bareInputs = bare({});
  let inputsWithoutSequences: Uint8Array | undefined;
  const outputs = writeList(tx.outputs, writeOutput);

  return (index, { scriptCode, segwit, sats }, type = SIGHASH_ALL) => {
    const input = tx.inputs[index] as TxInput;
    const ending = [uint32(tx.locktime), uint32(type)];
    const [isAlone, covers] = [(type & ANYONECANPAY) !== 0, type & ~ANYONECANPAY];
    const coversAll = covers === SIGHASH_ALL;
    const single = covers === SIGHASH_SINGLE ? tx.outputs[index] : undefined;
    if (segwit) {
      const shared = isAlone ? [noHash, noHash] : [hashPrevouts, coversAll ? hashSequence : noHash];
      const own = [writeOutpoint(input), withLength(scriptCode), uint64(sats), uint32(input.sequence)];
      const paid = coversAll ? hashOutputs : single ? hash256(writeOutput(single)) : noHash;
      return hash256(version, ...shared, ...own, paid, ...ending);
    }

    // By an old bug that is now a rule, the digest is the number 1 if the input has no output of its own.
    if (covers === SIGHASH_SINGLE && !single) return noHash.with(0, 1);
    if (!coversAll) inputsWithoutSequences ??= bare({ sequence: 0 });
    const others = (!coversAll && inputsWithoutSequences) || bareInputs;
    const before = others.subarray(0, index * BARE_INPUT_BYTES);
    const after = others.subarray((index + 1) * BARE_INPUT_BYTES);
    const own = writeInput({ ...input, scriptSig: scriptCode });
    const spent = isAlone ? [compactSize(1), own] : [compactSize(tx.inputs.length), before, own, after];
    const paid = single
      ? [compactSize(index + 1), Buffer.alloc(index * BLANK_OUTPUT.length, BLANK_OUTPUT), writeOutput(single)]
      : [coversAll ? outputs : compactSize(0)];
    return hash256(version, ...spent, ...paid, ...ending);
  };
}
