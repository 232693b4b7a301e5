import { p2wpkh } from '@scure/btc-signer';
import type { SimulatorOptions } from '../../src/card/simulator/simulated-card.js';
import { tamper } from '../card/tampering.js';
import { jobRig } from './job-rig.js';

export const unsealed = (count: number) => Array<'unsealed'>(count).fill('unsealed');

/** A {@link jobRig} with a SATSCARD, whose addresses are worked out by another library. */
export function satscardRig(options: SimulatorOptions = {}) {
  const base = jobRig({ product: 'SATSCARD', ...options });
  const { card } = base;
  return {
    ...base,
    addressOf: (slot: number) => p2wpkh(card.slotKeys[slot - 1]).address,
    states: () => card.state.slots.map(({ state }) => state).join(' '),
    /** The same card and state folder, with one command's replies changed. */
    changing: (command: string, change: object, more = {}) =>
      base.contextFor([], {
        transport: {
          async *cards() {
            yield tamper(card.link(), command, (reply) => ({ ...reply, ...change }));
          },
        },
        ...more,
      }),
  };
}
