import { concat, toHex } from '../base/bytes.js';
import { type ByteReader, Malformed, readWhole } from './byte-reader.js';
import { compactSize, uint32, uint64, withLength } from './byte-writer.js';
import { hash256 } from './hashes.js';

export type TxInput = {
  /** The previous transaction's hash in wire order, which is the reverse of how a txid is printed. */
  readonly previousHash: Uint8Array;
  readonly vout: number;
  readonly scriptSig: Uint8Array;
  readonly sequence: number;
  readonly witness: readonly Uint8Array[];
};

export type TxOutput = { readonly sats: bigint; readonly script: Uint8Array };

export type Transaction = {
  readonly version: number;
  readonly inputs: readonly TxInput[];
  readonly outputs: readonly TxOutput[];
  readonly locktime: number;
};

// Nothing larger fits in a block.
const MAX_TRANSACTION_BYTES = 4_000_000;

/** Reads a raw transaction. A PSBT's own is read with `segwit` off: having no inputs looks like the segwit marker. */
export function parseTransaction(bytes: Uint8Array, { segwit = true } = {}): Transaction {
  return readWhole(withinBlock(bytes), (reader) => {
    const version = reader.uint32();
    const hasWitness = segwit && takeSegwitMarker(reader);
    const bare = reader.list(() => readInput(reader));
    const outputs = reader.list(() => readOutput(reader));
    const inputs = hasWitness ? bare.map((input) => ({ ...input, witness: readWitness(reader) })) : bare;
    return { version, inputs, outputs, locktime: reader.uint32() };
  });
}

/** What {@link skimTransaction} keeps. `output` is `undefined` if the transaction has too few. */
export type SkimmedTransaction = {
  readonly hash: Uint8Array;
  readonly inputCount: number;
  readonly output: TxOutput | undefined;
};

/** Reads only a raw transaction's hash and one output. A PSBT may hold a million outputs that it does not spend. */
export function skimTransaction(bytes: Uint8Array, vout: number): SkimmedTransaction {
  return readWhole(withinBlock(bytes), (reader) => {
    const version = reader.bytes(4);
    const hasWitness = takeSegwitMarker(reader);
    const start = reader.position;
    const inputCount = reader.skipList(() => {
      reader.skip(36);
      reader.skipWithLength();
      reader.skip(4);
    });
    let output: TxOutput | undefined;
    reader.skipList((index) => {
      if (index === vout) output = readOutput(reader);
      else {
        reader.skip(8);
        reader.skipWithLength();
      }
    });
    const body = bytes.subarray(start, reader.position);
    for (let input = 0; hasWitness && input < inputCount; input++) skipWitness(reader);
    return { hash: hash256(version, body, reader.bytes(4)), inputCount, output };
  });
}

function withinBlock(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_TRANSACTION_BYTES) throw new Malformed('it is larger than a block');
  return bytes;
}

function takeSegwitMarker(reader: ByteReader): boolean {
  const isThere = reader.peek() === 0 && reader.peek(1) === 1;
  if (isThere) reader.skip(2);
  return isThere;
}

function readInput(reader: ByteReader): TxInput {
  return {
    previousHash: reader.bytes(32),
    vout: reader.uint32(),
    scriptSig: reader.withLength(),
    sequence: reader.uint32(),
    witness: [],
  };
}

export function readOutput(reader: ByteReader): TxOutput {
  return { sats: reader.uint64(), script: reader.withLength() };
}

export function readWitness(reader: ByteReader): Uint8Array[] {
  return reader.list(() => reader.withLength());
}

function skipWitness(reader: ByteReader): void {
  reader.skipList(() => reader.skipWithLength());
}

export function writeTransaction(tx: Transaction, { segwit = true } = {}): Uint8Array {
  const hasWitness = segwit && tx.inputs.some((input) => input.witness.length > 0);
  return concat([
    uint32(tx.version),
    ...(hasWitness ? [Uint8Array.of(0, 1)] : []),
    writeList(tx.inputs, writeInput),
    writeList(tx.outputs, writeOutput),
    ...(hasWitness ? tx.inputs.map((input) => writeWitness(input.witness)) : []),
    uint32(tx.locktime),
  ]);
}

export function writeOutpoint(input: TxInput): Uint8Array {
  return concat([input.previousHash, uint32(input.vout)]);
}

export function writeInput(input: TxInput): Uint8Array {
  return concat([writeOutpoint(input), withLength(input.scriptSig), uint32(input.sequence)]);
}

export function writeOutput(output: TxOutput): Uint8Array {
  return concat([uint64(output.sats), withLength(output.script)]);
}

export function writeWitness(witness: readonly Uint8Array[]): Uint8Array {
  return writeList(witness, withLength);
}

export function writeList<Item>(items: readonly Item[], write: (item: Item) => Uint8Array): Uint8Array {
  return concat([compactSize(items.length), ...items.map((item) => write(item))]);
}

export function transactionHash(tx: Transaction): Uint8Array {
  return hash256(writeTransaction(tx, { segwit: false }));
}

/** A transaction's hash as people and programs print it. */
export function formatTxid(hash: Uint8Array): string {
  return toHex(Uint8Array.from(hash).reverse());
}

/** The size that fees are paid on (BIP-141). */
export function virtualSize(tx: Transaction): number {
  return Math.ceil((3 * writeTransaction(tx, { segwit: false }).length + writeTransaction(tx).length) / 4);
}
