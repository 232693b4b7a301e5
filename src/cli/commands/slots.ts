import { listSlots, type SlotSummary } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run({ context, job }: Invocation): Promise<Outcome> {
  const list = await listSlots(await context(), job);
  return { json: list, text: [`SATSCARD ${list.ident}`, ...list.slots.map(line)].join('\n'), warnings: list.warnings };
}

function line({ slot, state, address, selfUnsealed }: SlotSummary): string {
  const note = state === 'unsealed' ? `${selfUnsealed ? 'unsealed itself: ' : ''}send no coins` : '';
  return [String(slot).padStart(2), state.padEnd(8), address ?? '', note].join('  ').trimEnd();
}
