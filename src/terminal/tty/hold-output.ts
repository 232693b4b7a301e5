/** Beyond this many bytes the oldest are dropped, so that a chatty app cannot fill the memory. */
const MAX_HELD_BYTES = 4_000_000;

type Done = (error?: Error | null) => void;

/**
 * Keeps whatever is written to the streams, such as `console.log`, off the screen.
 * The returned function lets output through again, and gives what was held.
 */
export function holdOutput(streams: readonly NodeJS.WriteStream[]): () => Buffer {
  const held: Buffer[] = [];
  let size = 0;
  let dropped = 0;
  const write = (chunk: string | Uint8Array, encoding?: BufferEncoding | Done, done?: Done): boolean => {
    const bytes =
      typeof chunk === 'string' && typeof encoding === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    held.push(bytes);
    size += bytes.length;
    while (size - dropped > MAX_HELD_BYTES && held.length > 1) dropped += held.shift()?.length ?? 0;
    const callback = typeof encoding === 'function' ? encoding : done;
    if (callback) process.nextTick(callback);
    return true;
  };
  const originals = streams.map((stream) => ({ stream, write: stream.write }));
  for (const stream of streams) stream.write = write;
  return () => {
    for (const original of originals) original.stream.write = original.write;
    return Buffer.concat([Buffer.from(dropped > 0 ? `(${dropped} earlier bytes were dropped.)\n` : ''), ...held]);
  };
}
