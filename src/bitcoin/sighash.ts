import { concat } from '../base/bytes.js';
import { compactSize, uint32, uint64, withLength } from './byte-writer.js';
import { hash256 } from './hashes.js';
import { type Transaction, type TxInput, writeInput, writeList, writeOutpoint, writeOutput } from './transaction.js';

export const SIGHASH_ALL = 1;

/** What a signature commits to besides the transaction. Only segwit commits to the amount. */
export type SighashRequest = { readonly scriptCode: Uint8Array; readonly segwit: boolean; readonly sats: bigint };

export type Sighasher = (index: number, request: SighashRequest) => Uint8Array;

// An outpoint, an empty script and a sequence.
const BARE_INPUT_BYTES = 41;

/**
 * Makes the SIGHASH_ALL digests of an unsigned transaction. What the inputs share is worked out once, so a segwit
 * digest (BIP-143) costs the same in a transaction of any size. A legacy digest covers every input by definition.
 */
export function createSighasher(tx: Transaction): Sighasher {
  const version = uint32(tx.version);
  const ending = concat([uint32(tx.locktime), uint32(SIGHASH_ALL)]);
  const hashPrevouts = hash256(concat(tx.inputs.map(writeOutpoint)));
  const hashSequence = hash256(concat(tx.inputs.map((input) => uint32(input.sequence))));
  const hashOutputs = hash256(concat(tx.outputs.map(writeOutput)));
  const bareInputs = concat(tx.inputs.map((input) => writeInput({ ...input, scriptSig: new Uint8Array() })));
  const outputs = writeList(tx.outputs, writeOutput);

  return (index, { scriptCode, segwit, sats }) => {
    const input = tx.inputs[index] as TxInput;
    if (segwit) {
      const own = [writeOutpoint(input), withLength(scriptCode), uint64(sats), uint32(input.sequence)];
      return hash256(version, hashPrevouts, hashSequence, ...own, hashOutputs, ending);
    }
    const before = bareInputs.subarray(0, index * BARE_INPUT_BYTES);
    const after = bareInputs.subarray((index + 1) * BARE_INPUT_BYTES);
    const own = writeInput({ ...input, scriptSig: scriptCode });
    return hash256(version, compactSize(tx.inputs.length), before, own, after, outputs, ending);
  };
}
