import { messageWarnings, parseMessageFormat, signMessage } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { messageText } from '../message-text.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const format = parseMessageFormat(invocation.text('format') ?? 'electrum');
  const text = await messageText(invocation, invocation.args[0]);
  // These come before the PIN is asked for, while there is still time to stop.
  const early = messageWarnings(text);
  for (const warning of early) invocation.warn(warning);
  const result = await signMessage(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    text,
    format,
    index: invocation.integer('index', 2 ** 31 - 1),
    change: invocation.flag('change'),
    path: invocation.text('path'),
  });
  const { address, signature, armored } = result;
  const outcome = { json: result, warnings: result.warnings.filter((warning) => !early.includes(warning)) };
  if (armored === undefined) return { ...outcome, text: fields({ Address: address, Signature: signature }) };
  // A file must get the text exactly as it was signed, and a terminal must not get its control characters.
  return process.stdout.isTTY ? { ...outcome, text: armored } : { ...outcome, raw: armored };
}
