// The commands that read a card's public keys.
import { importCard, readXpub } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { pinSource } from '../pin-sources.js';

export async function xpub(invocation: Invocation): Promise<Outcome> {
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

export async function importKeys(invocation: Invocation): Promise<Outcome> {
  const request = { ...invocation.job, pin: pinSource(invocation), path: invocation.text('path') };
  const result = await importCard(await invocation.context(), request);
  const { ident, fingerprint, path, xpub, warnings } = result;
  return {
    json: result,
    text: fields({ Remembered: ident, Fingerprint: fingerprint, Path: path, Xpub: xpub }),
    warnings,
  };
}
