import { view } from '../base/bytes.js';
import { draw } from './work-budget.js';

/** Bytes that break their format. The message is a clause, for the caller to put in a sentence. */
export class Malformed extends Error {}

/** Reads Bitcoin's wire format without copying. */
export class ByteReader {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = view(bytes);
  }

  get position(): number {
    return this.#at;
  }

  get remaining(): number {
    return this.#bytes.length - this.#at;
  }

  peek(ahead = 0): number | undefined {
    return this.#bytes[this.#at + ahead];
  }

  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(length), this.#at);
  }

  uint32(): number {
    return this.#bytes.readUInt32LE(this.#advance(4));
  }

  uint64(): bigint {
    return this.#bytes.readBigUInt64LE(this.#advance(8));
  }

  /** Takes only the shortest spelling, as Bitcoin Core does, so writing a value back gives the same bytes. */
  compactSize(): number {
    const first = this.#bytes.readUInt8(this.#advance(1));
    if (first < 0xfd) return first;
    if (first === 0xff) return atLeast(2 ** 32, Number(this.uint64()));
    if (first === 0xfe) return atLeast(2 ** 16, this.uint32());
    return atLeast(0xfd, this.#bytes.readUInt16LE(this.#advance(2)));
  }

  withLength(): Uint8Array {
    return this.bytes(this.compactSize());
  }

  list<Item>(readItem: () => Item): Item[] {
    const length = this.#listLength();
    draw('item', length);
    return Array.from({ length }, readItem);
  }

  /** Passes over bytes. Like the next two, it keeps nothing, and so costs little. */
  skip(length: number): void {
    this.#advance(length);
  }

  skipWithLength(): void {
    this.#advance(this.compactSize());
  }

  /** Returns the length of the list. */
  skipList(skipItem: (index: number) => void): number {
    const length = this.#listLength();
    draw('step', length);
    for (let index = 0; index < length; index++) skipItem(index);
    return length;
  }

  // Each item takes a byte or more. A damaged length must be told as damage, and not as too much work.
  #listLength(): number {
    const length = this.compactSize();
    if (length > this.remaining) throw new Malformed('it ends too early');
    return length;
  }

  #advance(length: number): number {
    if (length > this.remaining) throw new Malformed('it ends too early');
    this.#at += length;
    return this.#at - length;
  }
}

/** Reads a value that must fill `bytes` exactly. */
export function readWhole<Value>(bytes: Uint8Array, read: (reader: ByteReader) => Value): Value {
  const reader = new ByteReader(bytes);
  const value = read(reader);
  if (reader.remaining > 0) throw new Malformed('it goes on past its end');
  return value;
}

function atLeast(smallest: number, value: number): number {
  if (value < smallest) throw new Malformed('a length is not in its shortest form');
  return value;
}
