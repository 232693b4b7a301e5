// BIP-322 proves an address by signing a made-up transaction, `to_sign`. That spends the output of another, `to_spend`,
// which holds the hash of the text and can never be mined.
import { concat, sameBytes, utf8, view } from '../../base/bytes.js';
import { Malformed, readWhole } from '../byte-reader.js';
import { rebuildSpend, type Spend, scriptSigAndWitness } from '../psbt/spend.js';
import { OP, push, singleKeyScript, witnessProgramOf } from '../script.js';
import type { SingleKeyType } from '../script-type.js';
import { createSighasher } from '../sighash.js';
import { checkedSignature, scriptSignature } from '../signature.js';
import {
  parseTransaction,
  readWitness,
  type Transaction,
  type TxInput,
  transactionHash,
  writeTransaction,
  writeWitness,
} from '../transaction.js';
import type { MessageSigning } from './message-format.js';
import { taggedHash } from './taproot.js';
import { inconclusive, invalid, type Verdict } from './verdict.js';
import { impliedScriptSig, verifyInput } from './verify-input.js';

/** A text, and the output script of the address that signs it. */
export type Challenge = { readonly script: Uint8Array; readonly message: Uint8Array };

const noScript = new Uint8Array();

/** The hash of `to_spend`, in wire order. */
export function toSpendHash({ script, message }: Challenge): Uint8Array {
  const scriptSig = concat([Uint8Array.of(OP[0]), push(taggedHash('BIP0322-signed-message', message))]);
  return transactionHash({
    version: 0,
    inputs: [{ previousHash: new Uint8Array(32), vout: 0xffff_ffff, scriptSig, sequence: 0, witness: [] }],
    outputs: [{ sats: 0n, script }],
    locktime: 0,
  });
}

/** Whether a transaction has the one output of `to_sign`: no sats, to a bare OP_RETURN. */
export function hasProofOutput({ outputs: [output, ...others] }: Transaction): boolean {
  return output?.sats === 0n && sameBytes(output.script, Uint8Array.of(OP.RETURN)) && others.length === 0;
}

/** Whether a transaction is a `to_sign` for this very challenge. */
export function answers(tx: Transaction, challenge: Challenge): boolean {
  const [first] = tx.inputs;
  return hasProofOutput(tx) && first?.vout === 0 && sameBytes(first.previousHash, toSpendHash(challenge));
}

function toSign(challenge: Challenge, final: Pick<TxInput, 'scriptSig' | 'witness'>): Transaction {
  return {
    version: 0,
    inputs: [{ previousHash: toSpendHash(challenge), vout: 0, sequence: 0, ...final }],
    outputs: [{ sats: 0n, script: Uint8Array.of(OP.RETURN) }],
    locktime: 0,
  };
}

/** A signed `to_sign` with one input as a signature: the simple form where the BIP allows it, and else the full one. */
export function encodeProof(tx: Transaction): string {
  const { scriptSig, sequence, witness } = tx.inputs[0] as TxInput;
  const isSimple = scriptSig.length === 0 && tx.version === 0 && tx.locktime === 0 && sequence === 0;
  const [prefix, bytes] = isSimple ? ['smp', writeWitness(witness)] : ['ful', writeTransaction(tx)];
  return prefix + view(bytes).toString('base64');
}

/** Signs a text for the address of one key. */
export function bip322Signing(text: string, publicKey: Uint8Array, type: SingleKeyType): MessageSigning {
  const challenge = { script: singleKeyScript(type, publicKey), message: utf8(text) };
  const hints = { redeemScript: undefined, witnessScript: undefined, origins: [], taprootOrigins: [] };
  const spend = rebuildSpend(challenge.script, hints, [publicKey]) as Spend;
  const digest = createSighasher(toSign(challenge, { scriptSig: noScript, witness: [] }))(0, { ...spend, sats: 0n });
  return {
    digest,
    finish(compact) {
      const signature = scriptSignature(checkedSignature(compact, digest, publicKey));
      return encodeProof(toSign(challenge, scriptSigAndWitness(spend, [signature])));
    },
  };
}

/** Judges a signature that is free of white space. It throws `Malformed` if the signature cannot be read. */
export function checkBip322(challenge: Challenge, signature: string): Verdict {
  const [, prefix, base64 = ''] = /^(smp|ful|pof)?([A-Za-z0-9+/]+)={0,2}$/.exec(signature) ?? [];
  if (base64 === '') throw new Malformed(signature === '' ? 'it is empty' : 'it is not base64');
  if (prefix === 'pof') {
    return inconclusive('This is a proof of funds, and only a node can tell whether its coins exist.');
  }
  const bytes = Buffer.from(base64, 'base64');
  const tx = prefix === 'ful' ? parseTransaction(bytes) : simpleProof(challenge, readWhole(bytes, readWitness));
  if (tx.inputs.length !== 1 || !answers(tx, challenge)) return invalid;
  const verdict = verifyInput(tx, challenge.script);
  if (verdict.verdict !== 'valid' || tx.version === 0 || tx.version === 2) return verdict;
  return inconclusive('The proof has a transaction version that BIP-322 keeps for the future.');
}

// The BIP keeps the simple form for native segwit. Wallets also use it for nested segwit, whose script follows from it.
function simpleProof(challenge: Challenge, witness: readonly Uint8Array[]): Transaction {
  const scriptSig = witnessProgramOf(challenge.script) ? noScript : impliedScriptSig(challenge.script, witness);
  return toSign(challenge, { scriptSig, witness });
}
