import { changePin } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { newPinSource, pinSource } from '../pin-sources.js';
import { resumable } from '../resumable.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const pins = { pin: pinSource(invocation, { name: 'Current PIN' }), newPin: newPinSource(invocation) };
  const result = await resumable(context, 'change-pin', () => changePin(context, { ...invocation.job, ...pins }));
  return { json: result, text: `The PIN of ${result.ident} is changed.`, warnings: result.warnings };
}
