import { setUpSlot } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { pinSource } from '../pin-sources.js';
import { finishable } from '../satscard.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const request = { ...invocation.job, pin: pinSource(invocation), chainCode: invocation.text('chainCode') };
  const result = await finishable(setUpSlot(await invocation.context(), request));
  const text = [
    `Slot ${result.slot} of ${result.ident} is sealed, and its address follows from the chain code.`,
    fields({ Address: result.address, 'Chain code': result.chainCode }),
  ].join('\n\n');
  return { json: result, text, warnings: result.warnings };
}
