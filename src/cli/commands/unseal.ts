import { TapstackError } from '../../base/errors.js';
import { type SlotToUnseal, unsealingEffects, unsealSlot } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { pinSource } from '../pin-sources.js';
import { finishable, slotOption, waysOut } from '../satscard.js';
import { confirm } from '../terminal-prompt.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const result = await finishable(
    unsealSlot(await invocation.context(), {
      ...invocation.job,
      slot: slotOption(invocation),
      pin: pinSource(invocation),
      confirm: invocation.globals.yes ? undefined : (slot) => ask(invocation, slot),
    }),
  );
  const { ident, slot, address, warnings } = result;
  const { connection } = invocation.globals;
  const text = [
    `Slot ${slot} of ${ident} is unsealed.${address ? `\nSend no more coins to ${address}.` : ''}`,
    `Now move its coins out.\n${fields(waysOut(connection, slot))}`,
  ].join('\n\n');
  return { json: result, text, warnings };
}

async function ask(invocation: Invocation, { ident, slot, address }: SlotToUnseal): Promise<void> {
  const effects = unsealingEffects(slot);
  const about = fields({ Card: ident, Slot: slot, Address: address });
  const answer = await confirm(invocation, `${about}\n\n${effects.join('\n')}\n\nUnseal slot ${slot}?`);
  if (answer === undefined) {
    const message = `There is no terminal on which to ask, so slot ${slot} is still sealed.`;
    throw new TapstackError('refused', message, `${effects.join(' ')} To go ahead, add --yes.`);
  }
  if (!answer) throw new TapstackError('cancelled', `Slot ${slot} is still sealed.`);
}
