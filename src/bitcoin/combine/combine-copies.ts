import type { Advice } from '../../base/advice.js';
import { toHex, view } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { proofRequestOf, proofSignature } from '../proofs/bip322-request.js';
import { decodePsbt, encodePsbt, type PsbtEncoding } from '../psbt/encoding.js';
import type { FieldMap } from '../psbt/fields.js';
import { finalMap, withFinal } from '../psbt/finalize-psbt.js';
import { parsePsbt } from '../psbt/parse-psbt.js';
import type { Psbt, PsbtInput } from '../psbt/psbt.js';
import { writePsbt } from '../psbt/write-psbt.js';
import { Findings } from '../review/findings.js';
import type { Finding } from '../review/review.js';
import type { SignedPsbt } from '../review/signing-plan.js';
import { createSighasher } from '../sighash.js';
import { formatTxid, transactionHash, writeTransaction } from '../transaction.js';
import type { WalletDescriptor } from '../wallet/wallet-descriptor.js';
import { withinBudget } from '../work-budget.js';
import { createMiniscriptFinder } from './find-miniscript.js';
import { type Copy, mergeCopies } from './merge-copies.js';
import { type Obstacle, type VerifiedInput, verifyInputOfCopies } from './verify-copies.js';

/** How far one input of a combined PSBT has come. */
export type CombinedInput = {
  /** How many keys have a signature that verifies. */
  readonly signatures: number;
  /** How many it needs. It is `null` unless the script is known to be a single key or a plain multisig. */
  readonly required: number | null;
  /** Whether it is final, or can be made final. */
  readonly complete: boolean;
  /** Whether it has a signature or a final script that could not be checked. A warning says why. */
  readonly unchecked: boolean;
};

/** Copies of a PSBT, made into one. */
export type CombinedPsbt = Omit<SignedPsbt, 'signedInputs'> & {
  /** That of the first copy, and so of `file`. */
  readonly encoding: PsbtEncoding;
  readonly inputs: readonly CombinedInput[];
};

/** A copy in any encoding. Its name is safe to print. */
export type CopySource = { readonly name: string; readonly source: Uint8Array | string };

export type CombineFinding = Omit<Finding<string>, 'code'>;

const addOriginal = 'Add the PSBT that your wallet made, as one more copy.';
const letWalletFinish = 'Open the result in the wallet that made the PSBT.';

const obstacles: Readonly<Record<Obstacle, readonly [clause: string, advice: Advice]>> = {
  'no-coin': ['comes without the coin that it spends, so no signature of it can be checked', addOriginal],
  'no-script': ['comes without its script, so no signature of it can be checked', addOriginal],
  'other-kind': ['is Taproot or another kind whose signatures tapstack does not check', letWalletFinish],
  unregistered: ['has a script of no registered wallet, so it cannot be finalized here', { code: 'register-wallet' }],
  'other-witness': ['came final, and it is not proven that its signatures are enough to spend it', letWalletFinish],
};

/**
 * Merges copies of one transaction, verifies their signatures, and with `finalize` makes the result final if it is
 * complete. All of it draws on one work budget. Miniscript is finished only for one of the `wallets`.
 */
export function combineCopies(
  sources: readonly [CopySource, ...CopySource[]],
  wallets: readonly WalletDescriptor[],
  { finalize = false } = {},
): CombinedPsbt & { readonly findings: readonly CombineFinding[] } {
  return withinBudget(() => {
    const first = readCopy(sources[0]);
    const copies = [first, ...sources.slice(1).map(readCopy)] as const;
    const { maps, warnings } = mergeCopies(copies);
    const merged = parsePsbt(writePsbt(maps));
    const sighash = createSighasher(merged.tx);
    const subject = { copies, merged, sighash, findMiniscript: createMiniscriptFinder(wallets) };
    const inputs = merged.inputs.map((_, index) => verifyInputOfCopies(subject, index));

    const finished = finish(merged, inputs);
    const final = finalize ? finished : undefined;
    const bytes = writePsbt(final?.maps ?? { ...maps, inputs: withChosenFinals(merged, inputs) });
    const request = proofRequestOf(merged);
    return {
      psbt: view(bytes).toString('base64'),
      file: encodePsbt(bytes, first.encoding),
      encoding: first.encoding,
      complete: finished !== undefined,
      ...(finished && request && 'text' in request && { signature: proofSignature(finished) }),
      ...(final && { hex: toHex(writeTransaction(final.tx)), txid: formatTxid(transactionHash(final.tx)) }),
      inputs: inputs.map(({ signatures, required, final, isUnchecked }) => ({
        signatures,
        required: required ?? null,
        complete: final !== undefined,
        unchecked: isUnchecked,
      })),
      findings: [...warnings.map((message) => ({ message })), ...findingsOf(merged, inputs)],
    };
  });
}

function readCopy({ name, source }: CopySource): Copy & { readonly encoding: PsbtEncoding } {
  try {
    const { bytes, encoding } = decodePsbt(source);
    return { name, encoding, psbt: parsePsbt(bytes) };
  } catch (thrown) {
    if (!(thrown instanceof TapstackError)) throw thrown;
    throw new TapstackError(thrown.code, `Cannot use ${name}. ${thrown.message}`, thrown.fix);
  }
}

/** The final PSBT and its transaction, if every input is complete. */
function finish({ maps, tx }: Psbt, verified: readonly VerifiedInput[]): Pick<Psbt, 'maps' | 'tx'> | undefined {
  const finals = verified.flatMap(({ final }) => final ?? []);
  if (finals.length === 0 || finals.length < verified.length) return undefined;
  return {
    maps: { ...maps, inputs: finals.map((final, index) => finalMap(maps.inputs[index] as FieldMap, final)) },
    tx: { ...tx, inputs: tx.inputs.map((input, index) => ({ ...input, ...finals[index] })) },
  };
}

/** Merging field by field could pair one copy's final script with another's witness. */
function withChosenFinals({ maps, inputs }: Psbt, verified: readonly VerifiedInput[]): FieldMap[] {
  return maps.inputs.map((map, index) => {
    const final = inputs[index]?.final && verified[index]?.final;
    return final ? withFinal(map, final) : map;
  });
}

function findingsOf({ inputs }: Psbt, verified: readonly VerifiedInput[]): CombineFinding[] {
  const findings = new Findings<'unsignable-input' | 'unusual-sighash'>();
  for (const [index, { obstacle, isUnchecked, signatures, final, hasOtherSighash }] of verified.entries()) {
    // An input that nobody has signed yet needs no excuse.
    if (obstacle && (isUnchecked || signatures > 0))
      findings.addAt(['input', index], 'unsignable-input', ...obstacles[obstacle]);
    const { sighashType } = inputs[index] as PsbtInput;
    if (hasOtherSighash || (!final && signatures > 0 && (sighashType ?? 0) > 1)) {
      const clause = final
        ? 'has a signature with a sighash other than ALL, which does not cover the whole transaction'
        : 'uses a sighash other than ALL, which tapstack does not finalize';
      findings.addAt(['input', index], 'unusual-sighash', clause);
    }
  }
  return findings.list();
}
