import { decodeText } from '../base/decode-text.js';
import { TapstackError } from '../base/errors.js';
import { MAX_MESSAGE_BYTES, readUserFile, refuseUndecoded } from '../operations/facade.js';
import type { Invocation } from './command.js';

export function readMessageFile({ job }: Invocation, file: string): Promise<Uint8Array> {
  return readUserFile(file, { what: 'a message', maxBytes: MAX_MESSAGE_BYTES, signal: job.signal });
}

/** A message: the argument as it is, or the whole of `--file` with its last line break. */
export async function messageText(invocation: Invocation, argument: string | undefined): Promise<string> {
  const file = invocation.text('file');
  if (file === undefined && argument !== undefined) return argument;
  if (file === undefined || argument !== undefined) {
    throw new TapstackError('usage', 'Give the message either as an argument or with --file.');
  }
  const text = decodeText(await readMessageFile(invocation, file));
  refuseUndecoded(text);
  return text;
}
