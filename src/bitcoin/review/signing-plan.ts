import { fromHex, sameBytes, toHex, view } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { hash160 } from '../hashes.js';
import { proofSignature } from '../proofs/bip322-request.js';
import { addSignatures, type InputSignature } from '../psbt/add-signatures.js';
import { encodePsbt } from '../psbt/encoding.js';
import { finalizePsbt } from '../psbt/finalize-psbt.js';
import { parsePsbt } from '../psbt/parse-psbt.js';
import { writePsbt } from '../psbt/write-psbt.js';
import { p2pkhScript } from '../script.js';
import { createSighasher } from '../sighash.js';
import { checkedSignature, isValidScriptSignature, scriptSignature } from '../signature.js';
import { formatTxid, transactionHash, writeTransaction } from '../transaction.js';
import { withinBudget } from '../work-budget.js';
import type { CheckedInput } from './check-input.js';
import { type CardKeys, cardCanSignWith, keysOfCard, type OurKey } from './keyring.js';
import type { Review } from './review.js';
import { evidenceOf, throwIfRefused } from './review-psbt.js';

/** One signature to ask of the card. */
export type SignatureRequest = OurKey & { readonly input: number; readonly digest: Uint8Array };

/** One signature to ask of a SATSCARD. `slot` counts from 0. */
export type SlotSignatureRequest = {
  readonly slot: number;
  readonly keyHash: Uint8Array;
  readonly input: number;
  readonly digest: Uint8Array;
};

/** A PSBT with the card's signatures in it. */
export type SignedPsbt = {
  /** In base64. */
  readonly psbt: string;
  /** The content of a file, in the encoding that the PSBT came in. */
  readonly file: Uint8Array;
  /** How many inputs were signed just now. */
  readonly signedInputs: number;
  /** Whether every input has all the signatures that it needs. */
  readonly complete: boolean;
  /** The raw transaction, once it is final. */
  readonly hex?: string;
  /** Its id, once it is final. */
  readonly txid?: string;
  /** For a proof of ownership that is complete: its BIP-322 signature. */
  readonly signature?: string;
};

/**
 * The signatures that a whole review calls for, less any good ones that the PSBT has. Throws if it has a refusal.
 * A review holds for every known card, so `card` may be another than the one that it names.
 */
export function signatureRequests(
  review: Review,
  options: { readonly allowHighFee?: boolean; readonly card?: CardKeys } = {},
): SignatureRequest[] {
  const { psbt, inputs, card } = evidenceOf(review);
  throwIfRefused(review, options);
  if (review.needsCard) {
    throw new TapstackError(
      'refused',
      "The transaction has not been checked against the card's keys.",
      'Check it with the card first.',
    );
  }
  const sighash = createSighasher(psbt.tx);
  return forEachInput(inputs, ({ source, coin, spend, ownership }, input) => {
    const keys = ownership.wallet ? keysOfCard(ownership.keys, options.card ?? card).filter(cardCanSignWith) : [];
    if (source.final || !coin || !spend || keys.length === 0) return [];
    const digest = sighash(input, { ...spend, sats: coin.sats });
    const hasSigned = (key: OurKey): boolean =>
      source.signatures.some(
        ({ publicKey, signature }) =>
          sameBytes(publicKey, key.publicKey) && isValidScriptSignature(signature, digest, publicKey),
      );
    return keys.filter((key) => !hasSigned(key)).map((key) => ({ ...key, input, digest }));
  });
}

/** {@link signatureRequests} for a SATSCARD, which may tell a slot's public key only with its signature. */
export function slotSignatureRequests(
  review: Review,
  options: { readonly allowHighFee?: boolean } = {},
): SlotSignatureRequest[] {
  const { psbt, inputs, satscard } = evidenceOf(review);
  throwIfRefused(review, options);
  if (!satscard) return [];
  const sighash = createSighasher(psbt.tx);
  return forEachInput(inputs, ({ source, coin, slot }, input) => {
    if (source.final || !coin || !slot) return [];
    const keyHash = fromHex(slot.keyHash);
    const digest = sighash(input, { scriptCode: p2pkhScript(keyHash), segwit: true, sats: coin.sats });
    const hasSigned = source.signatures.some(
      ({ publicKey, signature }) =>
        sameBytes(hash160(publicKey), keyHash) && isValidScriptSignature(signature, digest, publicKey),
    );
    return hasSigned ? [] : [{ slot: slot.index, keyHash, input, digest }];
  });
}

/** A review leaves a single key's partial signatures unverified, so false ones are first paid for here. */
function forEachInput<Request>(
  inputs: readonly CheckedInput[],
  requestsOf: (checked: CheckedInput, input: number) => Request[],
): Request[] {
  return withinBudget(() => inputs.flatMap(requestsOf));
}

/** Verifies the card's 64-byte answer against the key that we derived, and puts it in the form that a PSBT holds. */
export function acceptSignature(
  { input, publicKey, digest }: Pick<SignatureRequest, 'input' | 'publicKey' | 'digest'>,
  compact: Uint8Array,
): InputSignature {
  return { input, publicKey, signature: scriptSignature(checkedSignature(compact, digest, publicKey)) };
}

/** Whether the PSBT came with every signature that it needs. */
export function cameComplete(review: Review): boolean {
  const { psbt, inputs } = evidenceOf(review);
  const spends = inputs.map(({ spend }) => spend);
  return withinBudget(() => finalizePsbt(psbt, spends)) !== undefined;
}

/** Writes the reviewed PSBT with the signatures added, and with `finalize` makes it final if it is complete. */
export function signedPsbt(
  review: Review,
  signatures: readonly InputSignature[],
  { finalize = false } = {},
): SignedPsbt {
  const { psbt, inputs } = evidenceOf(review);
  const signed = writePsbt(addSignatures(psbt.maps, signatures));
  const finished = finalizePsbt(
    parsePsbt(signed),
    inputs.map(({ spend }) => spend),
  );
  const final = finalize ? finished : undefined;
  const bytes = final ? writePsbt(final.maps) : signed;
  return {
    psbt: view(bytes).toString('base64'),
    file: encodePsbt(bytes, review.encoding),
    signedInputs: new Set(signatures.map(({ input }) => input)).size,
    complete: finished !== undefined,
    ...(finished && review.proof && { signature: proofSignature(finished) }),
    ...(final && { hex: toHex(writeTransaction(final.tx)), txid: formatTxid(transactionHash(final.tx)) }),
  };
}
