import { signMessage } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { messageText } from '../message-text.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const result = await signMessage(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    text: await messageText(invocation, invocation.args[0]),
    index: invocation.integer('index', 2 ** 31 - 1),
    change: invocation.flag('change'),
    path: invocation.text('path'),
  });
  const text = fields({ Address: result.address, Signature: result.signature });
  return { json: result, text, warnings: result.warnings };
}
