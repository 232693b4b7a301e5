// The commands that list a SATSCARD's slots and set up the next.
import { listSlots, type SlotSummary, setUpSlot } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { pinSource } from '../pin-sources.js';
import { finishable } from '../satscard.js';

export async function slots({ context, job }: Invocation): Promise<Outcome> {
  const list = await listSlots(await context(), job);
  return { json: list, text: [`SATSCARD ${list.ident}`, ...list.slots.map(line)].join('\n'), warnings: list.warnings };
}

function line({ slot, state, address, selfUnsealed }: SlotSummary): string {
  const note = state === 'unsealed' ? `${selfUnsealed ? 'unsealed itself: ' : ''}send no coins` : '';
  return [String(slot).padStart(2), state.padEnd(8), address ?? '', note].join('  ').trimEnd();
}

export async function newSlot(invocation: Invocation): Promise<Outcome> {
  const request = { ...invocation.job, pin: pinSource(invocation), chainCode: invocation.text('chainCode') };
  const result = await finishable(setUpSlot(await invocation.context(), request));
  const text = [
    `Slot ${result.slot} of ${result.ident} is sealed, and its address follows from the chain code.`,
    fields({ Address: result.address, 'Chain code': result.chainCode }),
  ].join('\n\n');
  return { json: result, text, warnings: result.warnings };
}
