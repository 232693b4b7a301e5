import { randomUUID } from 'node:crypto';
import { systemRandom, toHex } from '../../base/bytes.js';
import { simulatorPin, simulatorRoot } from '../../card/simulator/factory.js';
import { serveSocket } from '../../card/simulator/serve-socket.js';
import { serveVpcd } from '../../card/simulator/serve-vpcd.js';
import { SimulatedCard } from '../../card/simulator/simulated-card.js';

/** Which card to serve, and where. */
export type ServeRequest = {
  readonly product: 'TAPSIGNER' | 'SATSCHIP' | 'SATSCARD';
  /** The same seed gives the same card. Default: a new card. */
  readonly seed?: string | undefined;
  readonly firmware?: string | undefined;
  readonly setUp?: boolean;
  /** A Unix socket for bare CBOR, or the loopback port of a vsmartcard reader. */
  readonly at: { readonly socket: string } | { readonly vpcd: number };
};

/** A simulated card that other programs can reach, with what would be printed on it. */
export type ServedCard = {
  readonly ident: string;
  readonly rootPubkey: string;
  readonly pin: string;
  readonly backupKey: string | undefined;
  close(): Promise<void>;
};

/** Serves a simulated card until it is closed. */
export async function serveSimulation({ at, seed = randomUUID(), ...options }: ServeRequest): Promise<ServedCard> {
  const card = new SimulatedCard({ ...options, seed, random: systemRandom });
  const server = await ('socket' in at ? serveSocket(card, at.socket) : serveVpcd(card, at.vpcd));
  return {
    ident: card.ident,
    rootPubkey: toHex(simulatorRoot),
    pin: simulatorPin,
    backupKey: options.product === 'TAPSIGNER' ? card.backupKey : undefined,
    close: () => server.close(),
  };
}
