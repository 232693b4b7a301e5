import { HDKey } from '@scure/bip32';
import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { fingerprintOf } from '../../bitcoin/account.js';
import { defaultAccountPath } from '../../bitcoin/path.js';
import { samplePsbtFor, sampleSweepFor } from '../../bitcoin/sample-psbt.js';
import { simulatorPin, simulatorRoot } from '../../card/simulator/factory.js';
import type { Fault } from '../../card/simulator/fault.js';
import { SimulatedCard } from '../../card/simulator/simulated-card.js';
import { SimulatorTransport } from '../../card/simulator/simulator-transport.js';
import type { Context, ContextOptions } from '../context.js';
import { createContext } from '../create-context.js';

/** What kind of card to simulate. */
export type SimulationOptions = Pick<ContextOptions, 'waitSeconds' | 'clock' | 'onCommand'> & {
  /** A state folder of its own, so that the card is never remembered among real ones. */
  readonly home: string;
  /** Starts with a key and one backup. Default: a blank card. */
  readonly setUp?: boolean;
  /** The same seed gives the same card. */
  readonly seed?: string;
  /** A SATSCARD starts with its first slot sealed, as when sold. Default: `TAPSIGNER`. */
  readonly product?: 'TAPSIGNER' | 'SATSCHIP' | 'SATSCARD';
  /** Default: `1.0.3`. */
  readonly firmware?: '0.9.0' | '1.0.3';
};

/** A card in software, on a reader of its own and the test network. Its keys are not secret. */
export type Simulation = {
  /** Give this to any job. */
  readonly context: Context;
  readonly ident: string;
  /** The PIN that would be printed on the card. */
  readonly pin: string;
  /** The backup key that would be printed on the card. */
  readonly backupKey: string;
  /** Takes the card off the reader. */
  lift(): void;
  /** Puts it back. */
  layDown(): void;
  /** Plans a fault. After `lift` or `lost-reply` the card stays away until {@link layDown}. */
  inject(fault: Fault): void;
  /** A PSBT in base64 that spends made-up coins of m/84h/1h/0h, or of a SATSCARD's first slot. A blank card has none. */
  samplePsbt(): string;
};

/** Makes a simulated card, for a program's tests. */
export function createSimulation(options: SimulationOptions): Simulation {
  const { home, waitSeconds, clock, onCommand, seed, product, firmware } = options;
  if (!home) throw new TapstackError('usage', 'A simulation needs a state folder of its own.', 'Give `home`.');
  const path = defaultAccountPath('test');
  const card = new SimulatedCard({ seed, product, firmware, clock, setUp: options.setUp && { path } });
  const transport = new SimulatorTransport(card, { clock });
  const rootCertPubkey = toHex(simulatorRoot);
  return {
    context: createContext({ home, waitSeconds, clock, onCommand, transport, rootCertPubkey, chain: 'test' }),
    ident: card.ident,
    pin: simulatorPin,
    backupKey: card.backupKey,
    lift: () => card.lift(),
    layDown: () => card.layDown(),
    inject: (fault) => card.inject(fault),
    samplePsbt(): string {
      const [slotKey] = card.slotKeys;
      if (slotKey) return sampleSweepFor(slotKey);
      if (!card.masterXprv) throw new TapstackError('not-set-up', 'The card has no key yet.', 'Set it up first.');
      const master = HDKey.fromExtendedKey(card.masterXprv);
      const { publicKey, chainCode } = path.reduce((parent, step) => parent.deriveChild(step), master);
      const key = { publicKey: toHex(publicKey as Uint8Array), chainCode: toHex(chainCode as Uint8Array) };
      return samplePsbtFor({ ...key, path, fingerprint: fingerprintOf(master.publicKey as Uint8Array) });
    },
  };
}
