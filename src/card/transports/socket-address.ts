import { isAbsolute } from 'node:path';
import { TapstackError } from '../../base/errors.js';

/** The system cuts a longer path short without a word. */
const maxBytes = process.platform === 'linux' ? 107 : 103;

/** A socket's path in a form that Node cannot take for a TCP port, as it would an empty or numeric one. */
export function socketAddress(path: string): string {
  const address = isAbsolute(path) ? path : `./${path}`;
  if (path === '' || path.includes('\0') || Buffer.byteLength(address) > maxBytes) {
    throw new TapstackError('usage', `A socket's path has 1 to ${maxBytes} bytes.`, 'Choose one such as /tmp/card.');
  }
  return address;
}
