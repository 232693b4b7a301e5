import type { Clock } from '../base/clock.js';
import type { Wording } from '../base/remedy.js';
import type { Chain } from '../bitcoin/chain.js';
import type { CommandEvent } from '../card/command-event.js';
import type { Transport } from '../card/transport.js';

/** How to reach a card, as on the command line. With none given, any PC/SC reader and Coinkite's root are used. */
export type ConnectionOptions = {
  /** Only readers whose name holds this text. */
  readonly reader?: string;
  /** Only the card whose ident holds this text, in any letter case. */
  readonly card?: string;
  /** How long to wait for a card. Default: 0, which finds only a card that is already there. */
  readonly waitSeconds?: number;
  /** Uses the built-in simulated card, on a test network and with its own state. */
  readonly demo?: boolean;
  /** The Unix socket of a card that speaks bare CBOR. */
  readonly emulator?: string;
  /** A compressed key in hex, to trust in place of Coinkite's root. */
  readonly rootCertPubkey?: string;
  /** Default: `main`, or `test` for the demo. */
  readonly chain?: Chain;
  /** Gives the addresses and keys of a card that failed a check, to watch coins that are already there. */
  readonly allowUnsafeCard?: boolean;
};

/** Everything that `createContext` takes. */
export type ContextOptions = ConnectionOptions & {
  /** The state folder. Default: `TAPSTACK_HOME`, or the per-user folder. */
  readonly home?: string;
  /** Your own way to reach cards, in place of `reader` and `emulator`. */
  readonly transport?: Transport;
  /** Makes the demo card as slow as a real one, so that progress can be watched. */
  readonly lifelike?: boolean;
  /** The source of time, for tests. */
  readonly clock?: Clock;
  /** Hears of each card command as it ends, without its secrets. */
  readonly onCommand?: (event: CommandEvent) => void;
  /** Hears of a stored file that was damaged or is from a newer version. */
  readonly onNotice?: (message: string) => void;
};

/** What every job needs. Pass it on as it is: its fields may change. It holds nothing open. */
export type Context = Pick<ContextOptions, 'card' | 'allowUnsafeCard' | 'onCommand' | 'onNotice'> & {
  readonly transport: Transport;
  /** The root key that a card's certificates must lead to. */
  readonly root: Uint8Array;
  /** Whether that is not Coinkite's. */
  readonly customRoot: boolean;
  readonly demo: boolean;
  readonly chain: Chain;
  readonly waitMs: number;
  readonly home: string | undefined;
  readonly clock: Clock;
  /** Words the remedy in a warning. It is the command line's wording, unless the app puts its own here. */
  readonly wording: Wording;
};

/** Whether an ident holds the text of `--card`, whatever its letter case, dashes and spaces. */
export function identMatches(ident: string, filter: string | undefined): boolean {
  const bare = (text: string): string => text.replace(/[\s-]/g, '').toUpperCase();
  return filter === undefined || bare(ident).includes(bare(filter));
}
