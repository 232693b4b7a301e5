// The commands that sign a message and check one.

import { decodeText } from '../../base/decode-text.js';
import { exitCodes } from '../../base/error-codes.js';
import { TapstackError } from '../../base/errors.js';
import {
  checkArmoredMessage,
  checkMessage,
  describeCheck,
  MAX_MESSAGE_BYTES,
  type MessageCheck,
  messageWarnings,
  parseMessageFormat,
  quoted,
  type RequestedMessage,
  readMessageRequest,
  readUserFile,
  refuseUndecoded,
  signMessage,
  wholeRequestWarning,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { pinSource } from '../pin-sources.js';

export async function sign(invocation: Invocation): Promise<Outcome> {
  const format = parseMessageFormat(invocation.text('format') ?? 'electrum');
  const message = await messageOf(invocation);
  // These come before the PIN is asked for, while there is still time to stop.
  const early = messageWarnings(message.text).map(withFix);
  for (const warning of early) invocation.warn(warning);
  const result = await signMessage(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    ...message,
    format,
    index: invocation.integer('index', 2 ** 31 - 1),
    change: invocation.flag('change'),
    path: invocation.text('path'),
  });
  const { address, signature, armored } = result;
  const warnings = result.warnings.map(withFix);
  const outcome = { json: { ...result, warnings }, warnings: warnings.filter((warning) => !early.includes(warning)) };
  if (armored === undefined) return { ...outcome, text: fields({ Address: address, Signature: signature }) };
  // A file must get the text exactly as it was signed, and a terminal must not get its control characters.
  return process.stdout.isTTY ? { ...outcome, text: armored } : { ...outcome, raw: armored };
}

async function messageOf(invocation: Invocation): Promise<RequestedMessage> {
  const [argument] = invocation.args;
  const file = invocation.text('request');
  if (file === undefined) return { text: await messageText(invocation, argument) };
  if (argument !== undefined || invocation.text('file') !== undefined) {
    throw new TapstackError('usage', 'A request holds its own message, so give no other with --request.');
  }
  const request = readMessageRequest(await readMessageFile(invocation, file));
  // Someone else wrote the text, so the owner sees it before the PIN is asked for.
  invocation.note(`The request asks ${request.keyPath ?? 'an address'} to sign:`);
  for (const line of quoted(request.text)) invocation.note(line);
  return request;
}

function withFix(warning: string): string {
  return warning === wholeRequestWarning ? `${warning} Give its file with --request instead.` : warning;
}

const exitCodeOf = { valid: 0, invalid: exitCodes['bad-signature'], inconclusive: exitCodes['bad-input'] } as const;

export async function verify(invocation: Invocation): Promise<Outcome> {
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

function readMessageFile({ job }: Invocation, file: string): Promise<Uint8Array> {
  return readUserFile(file, { what: 'a message', maxBytes: MAX_MESSAGE_BYTES, signal: job.signal });
}

/** A message: the argument as it is, or the whole of `--file` with its last line break. */
async function messageText(invocation: Invocation, argument: string | undefined): Promise<string> {
  const file = invocation.text('file');
  if (file === undefined && argument !== undefined) return argument;
  if (file === undefined || argument !== undefined) {
    throw new TapstackError('usage', 'Give the message either as an argument or with --file.');
  }
  const text = decodeText(await readMessageFile(invocation, file));
  refuseUndecoded(text);
  return text;
}
