import { exitCodes } from '../../base/error-codes.js';
import { TapstackError } from '../../base/errors.js';
import {
  checkArmoredMessage,
  checkMessage,
  describeCheck,
  type MessageCheck,
  quoted,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { messageText, readMessageFile } from '../message-text.js';

const exitCodeOf = { valid: 0, invalid: exitCodes['bad-signature'], inconclusive: exitCodes['bad-input'] } as const;

export async function run(invocation: Invocation): Promise<Outcome> {
  const [address, signature, text] = invocation.args;
  const file = invocation.text('file');
  if (address === undefined && file !== undefined) {
    const check = checkArmoredMessage(await readMessageFile(invocation, file));
    // Whoever made the file chose the address and the text, so "valid" means little without them.
    return outcomeOf(check, check, `\n${fields({ Address: check.address })}\n${quoted(check.text).join('\n')}`);
  }
  if (address === undefined || signature === undefined) {
    const fix = 'Or give an armored message, with --file alone.';
    throw new TapstackError('usage', 'Give the address, the signature and the message.', fix);
  }
  const check = checkMessage({ address, signature, text: await messageText(invocation, text) });
  return outcomeOf(check, { ...check, text: undefined }, '');
}

function outcomeOf(check: MessageCheck, json: object, details: string): Outcome {
  const text = describeCheck(check);
  // Scripts expect an `error` beside exit status 2.
  const failure = check.verdict === 'inconclusive' && { error: { code: 'bad-input', message: text } };
  return {
    json: { ...json, ...failure },
    text: text + details,
    warnings: check.warnings,
    exitCode: exitCodeOf[check.verdict],
  };
}
