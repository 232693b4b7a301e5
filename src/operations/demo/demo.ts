import * as v from 'valibot';
import { AdvisedError } from '../../base/advice.js';
import { VersionedFile } from '../../base/versioned-file.js';
import { defaultAccountPath } from '../../bitcoin/path.js';
import { lifelikeDelays, SimulatedCard, type SimulatorOptions } from '../../card/simulator/simulated-card.js';
import { type SimulatorState, simulatorStateSchema } from '../../card/simulator/simulator-state.js';
import { SimulatorTransport } from '../../card/simulator/simulator-transport.js';
import type { CardSearch, Transport } from '../../card/transport.js';
import { type Context, identMatches } from '../context.js';
import { filesOf } from '../state/files.js';
import { demoSeeds } from './demo-card.js';

type DemoCard = { readonly file: string; readonly options: SimulatorOptions };

/**
 * The demo's cards, and the files in which they remember what was done to them. The first starts blank, to practise
 * set-up on. The other TAPSIGNERs come with their keys, so that a wallet of three is soon made.
 */
const tapsigner: DemoCard = { file: 'simulated-card', options: {} };
const satscard: DemoCard = {
  file: 'simulated-satscard',
  options: { product: 'SATSCARD', seed: 'demo satscard', testnet: true },
};
const cosigners: readonly DemoCard[] = demoSeeds.slice(1).map((seed, at) => ({
  file: `simulated-card-${at + 2}`,
  options: { seed, setUp: { path: defaultAccountPath('test') } },
}));
// Text that matches several idents picks the first of them.
const demoCards = [tapsigner, satscard, ...cosigners];

/** Offers the card that a job is looking for, as the last run left it, and otherwise the first TAPSIGNER. */
export function demoTransport(context: Context, lifelike = false): Transport {
  const { clock } = context;
  const load = ({ file, options }: DemoCard): SimulatedCard => {
    const memory = memoryOf(context, file);
    return new SimulatedCard({
      ...options,
      state: memory.read() ?? undefined,
      onChange: (state) => memory.write(state),
      delays: lifelike ? lifelikeDelays : undefined,
      clock,
    });
  };
  const choose = ({ wanted }: CardSearch): SimulatedCard => {
    if (wanted?.satscard) return load(satscard);
    for (const each of demoCards) {
      const card = load(each);
      if (identMatches(card.ident, wanted?.ident)) return card;
    }
    return load(tapsigner);
  };
  return { cards: (search) => new SimulatorTransport(choose(search), { clock }).cards(search) };
}

/** The public key of each slot that the demo's SATSCARD has used. */
export function demoSlotKeys(context: Context): Uint8Array[] {
  const { file, options } = satscard;
  return new SimulatedCard({ ...options, state: memoryOf(context, file).read() ?? undefined }).slotKeys;
}

/** Returns the demo's cards to the factory, and forgets all about them. Real cards' state is never touched. */
export function resetDemo(context: Context): void {
  if (!context.demo) throw new AdvisedError('usage', 'Only the demo card can be reset.', { code: 'use-demo' });
  const { cards, journal, records, satscards, wallets } = filesOf(context);
  for (const { file } of demoCards) memoryOf(context, file).write(null);
  cards.update(() => []);
  wallets.update(() => []);
  records.clear();
  satscards.clear();
  for (const ident of Object.keys(journal.read())) {
    journal.note(ident, { setup: undefined, pinChange: undefined, savedPath: undefined });
  }
}

function memoryOf(context: Context, name: string): VersionedFile<SimulatorState | null> {
  const { folder, onNotice } = filesOf(context);
  const parse = v.parser(v.nullable(simulatorStateSchema));
  return new VersionedFile({ folder, name, version: 1, parse, defaults: null, onNotice });
}
