import { TapstackError } from '../../base/errors.js';
import {
  messageWarnings,
  parseMessageFormat,
  quoted,
  type RequestedMessage,
  readMessageRequest,
  signMessage,
  wholeRequestWarning,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { messageText, readMessageFile } from '../message-text.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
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
