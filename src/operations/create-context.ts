import { AdvisedError } from '../base/advice.js';
import { systemClock } from '../base/clock.js';
import { commandWording } from '../base/command-wording.js';
import { TapstackError } from '../base/errors.js';
import { coinkiteRoot } from '../card/certificates.js';
import { simulatorRoot } from '../card/simulator/factory.js';
import type { CardLink, CardSearch, Transport } from '../card/transport.js';
import type { Context, ContextOptions } from './context.js';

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
