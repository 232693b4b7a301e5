import { createContext, demoCard, demoTapsigners, resetDemo } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

export async function run({ warn }: Invocation): Promise<Outcome> {
  resetDemo(createContext({ demo: true, onNotice: warn }));
  const printed = fields({ 'Printed PIN': demoCard.pin, 'Backup key': demoCard.backupKey });
  const cards = demoTapsigners();
  const others = cards
    .slice(1)
    .map(({ ident }) => ident)
    .join(' and ');
  const text = `The simulated card is new again.\n\n${printed}\n\nSo are ${others}, which come set up. Pick one with --card.`;
  return { json: { ...demoCard, cards, simulated: true }, text };
}
