import { importCard } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const request = { ...invocation.job, pin: pinSource(invocation), path: invocation.text('path') };
  const result = await importCard(await invocation.context(), request);
  const { ident, fingerprint, path, xpub, warnings } = result;
  return {
    json: result,
    text: fields({ Remembered: ident, Fingerprint: fingerprint, Path: path, Xpub: xpub }),
    warnings,
  };
}
