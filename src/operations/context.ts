import { AdvisedError } from '../base/advice.js';
import { type Clock, systemClock } from '../base/clock.js';
import { commandWording } from '../base/command-wording.js';
import { TapstackError } from '../base/errors.js';
import type { Wording } from '../base/remedy.js';
import type { Chain } from '../bitcoin/chain.js';
import { coinkiteRoot } from '../card/certificates.js';
import type { CommandEvent } from '../card/command-event.js';
import { simulatorRoot } from '../card/simulator/factory.js';
import type { CardLink, CardSearch, Transport } from '../card/transport.js';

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

/** Everything that {@link createContext} takes. */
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

/** Makes the context for any number of jobs. It touches neither the disk nor a reader. */
export function createContext(options: ContextOptions = {}): Context {
  const { demo = false, clock = systemClock, card, allowUnsafeCard, onCommand, onNotice } = options;
  const chain = options.chain ?? (demo ? 'test' : 'main');
  if (demo && chain === 'main') {
    throw new AdvisedError('usage', "The demo card's keys are public, so it never uses the main network.", {
      code: 'leave-main-network',
    });
  }
  const root = demo ? simulatorRoot : rootOf(options.rootCertPubkey);
  const context: Context = {
    transport: options.transport ?? {
      async *cards(search: CardSearch): AsyncGenerator<CardLink> {
        yield* (await loadTransport(context, options)).cards(search);
      },
    },
    root,
    customRoot: Buffer.compare(root, coinkiteRoot) !== 0,
    demo,
    chain,
    card,
    allowUnsafeCard,
    waitMs: (options.waitSeconds ?? 0) * 1000,
    home: options.home ?? (process.env.TAPSTACK_HOME || undefined),
    clock,
    onCommand,
    onNotice,
    wording: commandWording(options),
  };
  return context;
}

async function loadTransport(context: Context, { emulator, reader, lifelike }: ContextOptions): Promise<Transport> {
  const { clock } = context;
  if (context.demo) return (await import('./demo/demo.js')).demoTransport(context, lifelike);
  if (emulator !== undefined) {
    return new (await import('../card/transports/socket-transport.js')).SocketTransport(emulator, { clock });
  }
  return new (await import('../card/transports/pcsc/pcsc-transport.js')).PcscTransport({ reader, clock });
}

function rootOf(hex: string | undefined): Uint8Array {
  if (hex === undefined) return coinkiteRoot;
  if (/^0[23][0-9a-f]{64}$/i.test(hex)) return Buffer.from(hex, 'hex');
  throw new TapstackError('usage', 'A root key is 66 hex digits that start with 02 or 03.');
}

/** Whether an ident holds the text of `--card`, whatever its letter case, dashes and spaces. */
export function identMatches(ident: string, filter: string | undefined): boolean {
  const bare = (text: string): string => text.replace(/[\s-]/g, '').toUpperCase();
  return filter === undefined || bare(ident).includes(bare(filter));
}
