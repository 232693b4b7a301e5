import { decodeText } from '../base/decode-text.js';
import { TapstackError } from '../base/errors.js';
import { readUserFile } from '../operations/facade.js';
import type { Invocation } from './command.js';

/** A message: the argument as it is, or the whole of `--file` with its last line break. */
export async function messageText(invocation: Invocation, argument: string | undefined): Promise<string> {
  const file = invocation.text('file');
  if (file === undefined && argument !== undefined) return argument;
  if (file === undefined || argument !== undefined) {
    throw new TapstackError('usage', 'Give the message either as an argument or with --file.');
  }
  const text = decodeText(
    await readUserFile(file, { what: 'a message', maxBytes: 2 ** 20, signal: invocation.job.signal }),
  );
  if (text.includes('\uFFFD'))
    throw new TapstackError('bad-input', 'The message is not Unicode text.', 'Save it as UTF-8.');
  return text;
}
