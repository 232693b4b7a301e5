import { exitCodes } from '../../base/errors.js';
import { verifyMessage } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { messageText } from '../message-text.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [address = '', signature = '', text] = invocation.args;
  const valid = verifyMessage(address, signature, await messageText(invocation, text));
  if (valid) return { json: { valid }, text: 'The signature is valid.' };
  const verdict = 'The signature is NOT valid for this address and text. Spaces and line breaks count.';
  return { json: { valid }, text: verdict, exitCode: exitCodes['bad-signature'] };
}
