import type { Path } from '../path.js';
import type { SkimmedTransaction, Transaction, TxInput, TxOutput } from '../transaction.js';
import type { PsbtMaps } from './fields.js';

/** Where a PSBT says that a key comes from. It is a claim, and anyone can write one. */
export type Origin = { readonly fingerprint: string; readonly path: Path };

export type KeyOrigin = Origin & { readonly publicKey: Uint8Array };

/** What a PSBT says about the script of an input or an output. */
export type ScriptHints = {
  readonly redeemScript: Uint8Array | undefined;
  readonly witnessScript: Uint8Array | undefined;
  readonly origins: readonly KeyOrigin[];
  readonly taprootOrigins: readonly Origin[];
};

/** The transaction that an input comes with, and the output of it that the input names. */
export type PreviousTx = Pick<SkimmedTransaction, 'hash' | 'output'>;

export type PartialSignature = { readonly publicKey: Uint8Array; readonly signature: Uint8Array };

export type ScriptSigAndWitness = Pick<TxInput, 'scriptSig' | 'witness'>;

export type PsbtInput = ScriptHints &
  Pick<TxInput, 'previousHash' | 'vout' | 'sequence'> & {
    readonly previousTx: PreviousTx | undefined;
    readonly witnessUtxo: TxOutput | undefined;
    readonly sighashType: number | undefined;
    readonly signatures: readonly PartialSignature[];
    /** What the PSBT offers as the secrets of a script's hashes. */
    readonly secrets: readonly Uint8Array[];
    readonly final: ScriptSigAndWitness | undefined;
  };

export type PsbtOutput = ScriptHints &
  TxOutput & {
    /** Whether it is a silent payment whose script the signers have yet to work out (BIP-375). */
    readonly awaitsScript: boolean;
  };

/** A PSBT of either version, read into one shape. `maps` is what gets written back. */
export type Psbt = {
  readonly version: 0 | 2;
  readonly maps: PsbtMaps;
  readonly tx: Transaction;
  readonly xpubs: readonly (Origin & { readonly xpub: Uint8Array })[];
  readonly inputs: readonly PsbtInput[];
  readonly outputs: readonly PsbtOutput[];
};
