import { createReadStream, statSync } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { TapstackError } from '../base/errors.js';
import { fileError } from '../base/file-error.js';
import { plainText } from '../base/plain-text.js';

export type ReadOptions = {
  /** What the file should hold, such as `a backup`. */
  readonly what: string;
  readonly maxBytes: number;
  readonly signal?: AbortSignal;
};

/** Reads a file, a pipe or (for `-`) standard input, and refuses one past the limit without reading it all. */
export async function readUserFile(path: string, options: ReadOptions): Promise<Uint8Array> {
  const name = path === '-' ? 'standard input' : path;
  try {
    if (path === '-') return await readStream(process.stdin, name, options);
    if (statSync(path).size > options.maxBytes && !statSync(path).isDirectory()) throw tooLarge(name, options);
    return await readStream(createReadStream(path), name, options);
  } catch (thrown) {
    if (options.signal?.aborted) throw new TapstackError('cancelled', 'Cancelled.');
    throw fileError('read', name, thrown, 'bad-input');
  }
}

/** Collects a stream up to the limit. */
export async function readStream(stream: Readable, name: string, options: ReadOptions): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of options.signal ? addAbortSignal(options.signal, stream) : stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > options.maxBytes) throw tooLarge(name, options);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

function tooLarge(name: string, { what, maxBytes }: ReadOptions): TapstackError {
  const limit = maxBytes >= 2 ** 20 ? `${Math.round(maxBytes / 2 ** 20)} MB` : `${Math.round(maxBytes / 1024)} KB`;
  const message = plainText(`There is too much data in ${name} for ${what}: the limit is ${limit}.`);
  return new TapstackError('bad-input', message, 'Check that it is the right file.');
}
