import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { scanCard } from '../../src/operations/facade.js';
import { jobRig, printedPin } from './job-rig.js';

/** Three cards that are set up and remembered, with no account read yet. All three lie on readers. */
export async function threeCards(options = {}) {
  const rig = jobRig({ seed: 'first', setUp: true }, options);
  const more = ['second', 'third'].map(
    (seed) => new SimulatedCard({ seed, setUp: true, unlucky: false, clock: rig.clock }),
  );
  const cards = [rig.card, ...more];
  for (const card of cards) await scanCard(rig.contextFor([card]));
  /** The cards whose PIN was asked for, in order. */
  const asked = [];
  const pin = ({ ident }) => {
    asked.push(ident);
    return printedPin;
  };
  const request = { name: 'Family', threshold: 2, keys: cards.map(({ ident }) => ({ card: ident })), pin };
  return { ...rig, cards, context: rig.contextFor(cards), pin, asked, request };
}
