import * as v from 'valibot';
import { AdvisedError } from '../../base/advice.js';
import { VersionedFile } from '../../base/versioned-file.js';
import { lifelikeDelays, SimulatedCard } from '../../card/simulator/simulated-card.js';
import { type SimulatorState, simulatorStateSchema } from '../../card/simulator/simulator-state.js';
import { SimulatorTransport } from '../../card/simulator/simulator-transport.js';
import type { CardSearch, Transport } from '../../card/transport.js';
import { type Context, identMatches } from '../context.js';
import { filesOf } from '../state/files.js';

/** The demo's two cards, and the files in which they remember what was done to them. */
const demoCards = {
  tapsigner: { file: 'simulated-card', options: {} },
  satscard: { file: 'simulated-satscard', options: { product: 'SATSCARD', seed: 'demo satscard', testnet: true } },
} as const;

/** Offers the demo's TAPSIGNER as the last run left it, or its SATSCARD to a job that wants only that. */
export function demoTransport(context: Context, lifelike = false): Transport {
  const { clock } = context;
  const load = ({ file, options }: (typeof demoCards)[keyof typeof demoCards]): SimulatedCard => {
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
    if (wanted?.satscard) return load(demoCards.satscard);
    const tapsigner = load(demoCards.tapsigner);
    if (identMatches(tapsigner.ident, wanted?.ident)) return tapsigner;
    const satscard = load(demoCards.satscard);
    return identMatches(satscard.ident, wanted?.ident) ? satscard : tapsigner;
  };
  return { cards: (search) => new SimulatorTransport(choose(search), { clock }).cards(search) };
}

/** The public key of each slot that the demo's SATSCARD has used. */
export function demoSlotKeys(context: Context): Uint8Array[] {
  const { file, options } = demoCards.satscard;
  return new SimulatedCard({ ...options, state: memoryOf(context, file).read() ?? undefined }).slotKeys;
}

/** Returns the demo's cards to the factory, and forgets all about them. Real cards' state is never touched. */
export function resetDemo(context: Context): void {
  if (!context.demo) throw new AdvisedError('usage', 'Only the demo card can be reset.', { code: 'use-demo' });
  const { cards, journal, records, satscards, wallets } = filesOf(context);
  for (const { file } of Object.values(demoCards)) memoryOf(context, file).write(null);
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
