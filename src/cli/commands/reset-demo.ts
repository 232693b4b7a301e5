import { createContext, demoCard, resetDemo } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

export async function run({ warn }: Invocation): Promise<Outcome> {
  resetDemo(createContext({ demo: true, onNotice: warn }));
  const printed = fields({ 'Printed PIN': demoCard.pin, 'Backup key': demoCard.backupKey });
  return { json: { ...demoCard, simulated: true }, text: `The simulated card is new again.\n\n${printed}` };
}
