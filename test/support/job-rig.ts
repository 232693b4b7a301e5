import { join } from 'node:path';
import { ManualClock } from '../../src/base/manual-clock.js';
import { simulatorRoot } from '../../src/card/simulator/factory.js';
import { SimulatedCard, type SimulatorOptions } from '../../src/card/simulator/simulated-card.js';
import { SimulatorTransport } from '../../src/card/simulator/simulator-transport.js';
import type { ContextOptions } from '../../src/operations/context.js';
import { createContext } from '../../src/operations/create-context.js';
import { tempFolder } from './temp-folder.js';

export const printedPin = '123456';
export const chosenPin = '97531864';
export const simulatorRootHex = Buffer.from(simulatorRoot).toString('hex');

/** A simulated card on a reader, an empty state folder, and a context that joins them. */
export function jobRig(cardOptions: SimulatorOptions = {}, options: ContextOptions = {}) {
  const folder = tempFolder();
  const home = join(folder, 'home');
  const clock = new ManualClock();
  const card = new SimulatedCard({ unlucky: false, clock, ...cardOptions });
  const outcomes: string[] = [];
  const contextFor = (cards: SimulatedCard[], more: ContextOptions = {}) =>
    createContext({
      transport: new SimulatorTransport(cards, { clock }),
      rootCertPubkey: simulatorRootHex,
      onCommand: ({ outcome }) => outcomes.push(outcome),
      home,
      clock,
      ...options,
      ...more,
    });
  const bound = (pin: string) => ({ ident: card.ident, pin });
  return {
    folder,
    home,
    clock,
    card,
    bound,
    contextFor,
    context: contextFor([card]),
    pin: bound(printedPin),
    newPin: bound(chosenPin),
    backupFile: join(folder, 'card.aes'),
    wrongTries: () => outcomes.filter((outcome) => outcome === 'wrong-pin').length,
    /** The commands that reached the card since the last call. */
    sent: () => card.commands.splice(0).join(' '),
  };
}
