import { getAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { drawQr } from '../draw-qr.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const result = await getAddress(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    path: invocation.text('path'),
    index: invocation.integer('index', 2 ** 31 - 1),
    change: invocation.flag('change'),
  });
  // The address may come from a remembered card and not the one on the reader, so say whose it is.
  if (!invocation.globals.json) invocation.note(`${result.path} of ${result.ident}:`);
  const code = invocation.flag('qr') ? drawQr(result.address, invocation.globals.theme) : [];
  return { json: result, raw: `${[...code, result.address].join('\n')}\n`, warnings: result.warnings };
}
