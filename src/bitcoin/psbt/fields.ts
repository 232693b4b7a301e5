/** One key and value of a PSBT. `keyData` is what follows the type in the key. */
export type Field = { readonly type: number; readonly keyData: Uint8Array; readonly value: Uint8Array };

/** The fields of the whole PSBT, of an input or of an output, in the order in which they came. */
export type FieldMap = readonly Field[];

/** A PSBT as it is stored: nothing is interpreted, so nothing is lost. */
export type PsbtMaps = {
  readonly global: FieldMap;
  readonly inputs: readonly FieldMap[];
  readonly outputs: readonly FieldMap[];
};

// The key types of BIP-174, BIP-370, BIP-371, BIP-373 and BIP-375.

export const GLOBAL = {
  unsignedTx: 0x00,
  xpub: 0x01,
  txVersion: 0x02,
  fallbackLocktime: 0x03,
  inputCount: 0x04,
  outputCount: 0x05,
  modifiable: 0x06,
  version: 0xfb,
} as const;

export const INPUT = {
  previousTx: 0x00,
  witnessUtxo: 0x01,
  signature: 0x02,
  sighashType: 0x03,
  redeemScript: 0x04,
  witnessScript: 0x05,
  keyOrigin: 0x06,
  finalScriptSig: 0x07,
  finalWitness: 0x08,
  ripemd160: 0x0a,
  sha256: 0x0b,
  hash160: 0x0c,
  hash256: 0x0d,
  previousHash: 0x0e,
  vout: 0x0f,
  sequence: 0x10,
  timeLock: 0x11,
  heightLock: 0x12,
  tapKeySignature: 0x13,
  tapScriptSignature: 0x14,
  tapLeafScript: 0x15,
  tapKeyOrigin: 0x16,
  tapInternalKey: 0x17,
  tapMerkleRoot: 0x18,
  musigKeys: 0x1a,
  musigNonce: 0x1b,
  musigSignature: 0x1c,
} as const;

export const secretTypes: readonly number[] = [INPUT.ripemd160, INPUT.sha256, INPUT.hash160, INPUT.hash256];

export const OUTPUT = {
  redeemScript: 0x00,
  witnessScript: 0x01,
  keyOrigin: 0x02,
  amount: 0x03,
  script: 0x04,
  tapInternalKey: 0x05,
  tapTree: 0x06,
  tapKeyOrigin: 0x07,
  musigKeys: 0x08,
  silentPayment: 0x09,
} as const;

/** A locktime below this is a block height, and from here on a Unix time. */
export const FIRST_TIME_LOCK = 500_000_000;

export function field(type: number, value: Uint8Array, keyData: Uint8Array = new Uint8Array()): Field {
  return { type, keyData, value };
}

/** The value of a field that occurs at most once. */
export function valueIn(map: FieldMap, type: number): Uint8Array | undefined {
  return map.find((candidate) => candidate.type === type && candidate.keyData.length === 0)?.value;
}

export function fieldsIn(map: FieldMap, type: number): Field[] {
  return map.filter((candidate) => candidate.type === type);
}
