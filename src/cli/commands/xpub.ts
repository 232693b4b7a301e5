import { readXpub } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const result = await readXpub(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    path: invocation.text('path'),
    master: invocation.flag('master'),
  });
  if (!invocation.globals.json)
    invocation.note(`${result.path} of ${result.ident}, fingerprint ${result.fingerprint}:`);
  return { json: result, text: result.xpub, warnings: result.warnings };
}
