import * as v from 'valibot';
import { TapstackError } from '../../base/errors.js';
import { VersionedFile } from '../../base/versioned-file.js';
import { lifelikeDelays, SimulatedCard } from '../../card/simulator/simulated-card.js';
import { type SimulatorState, simulatorStateSchema } from '../../card/simulator/simulator-state.js';
import { SimulatorTransport } from '../../card/simulator/simulator-transport.js';
import type { Transport } from '../../card/transport.js';
import type { Context } from '../context.js';
import { filesOf } from '../state/files.js';

/** The demo card as the last run left it, for one search. */
export function demoTransport(context: Context, lifelike = false): Transport {
  const { clock } = context;
  const file = memoryOf(context);
  const card = new SimulatedCard({
    state: file.read() ?? undefined,
    onChange: (state) => file.write(state),
    delays: lifelike ? lifelikeDelays : undefined,
    clock,
  });
  return new SimulatorTransport(card, { clock });
}

/** Returns the demo card to the factory, and forgets all about it. Real cards' state is never touched. */
export function resetDemo(context: Context): void {
  if (!context.demo)
    throw new TapstackError('usage', 'Only the demo card can be reset.', 'Use the demo.', 'Add --demo.');
  const { cards, journal, records } = filesOf(context);
  memoryOf(context).write(null);
  cards.update(() => []);
  records.clear();
  for (const ident of Object.keys(journal.read())) {
    journal.note(ident, { setup: undefined, pinChange: undefined, pathLoan: undefined });
  }
}

function memoryOf(context: Context): VersionedFile<SimulatorState | null> {
  const { folder, onNotice } = filesOf(context);
  const parse = v.parser(v.nullable(simulatorStateSchema));
  return new VersionedFile({ folder, name: 'simulated-card', version: 1, parse, defaults: null, onNotice });
}
