import { isAbsolute, win32 } from 'node:path';
import { TapstackError } from '../../base/errors.js';

/** The system silently truncates a longer path. */
const maxBytes: Partial<Record<NodeJS.Platform, number>> = { linux: 107, win32: 256 };

/**
 * A socket's path in a form that Node cannot take for a TCP port, as it would an empty or numeric one.
 * On Windows Node has named pipes instead, so there an ordinary path becomes the name of a pipe.
 */
export function socketAddress(path: string, platform: NodeJS.Platform = process.platform): string {
  const address = platform === 'win32' ? pipeFor(path) : isAbsolute(path) ? path : `./${path}`;
  const limit = maxBytes[platform] ?? 103;
  if (path === '' || path.includes('\0') || Buffer.byteLength(address) > limit) {
    const example = platform === 'win32' ? String.raw`\\.\pipe\card` : '/tmp/card';
    throw new TapstackError('usage', `A socket's path has 1 to ${limit} bytes.`, `Choose one such as ${example}.`);
  }
  return address;
}

function pipeFor(path: string): string {
  const name = /^[\\/]{2}[.?][\\/]pipe[\\/](.*)/is.exec(path)?.[1] ?? win32.resolve(path);
  return `\\\\.\\pipe\\${name}`;
}
