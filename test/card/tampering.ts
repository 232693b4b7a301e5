import { decode, encode } from 'cbor2';
import type { CardLink } from '../../src/card/transport.js';

/** A link on which `change` rewrites the bytes of each reply to one command. */
export function tamperBytes(link: CardLink, command: string, change: (reply: Uint8Array) => Uint8Array): CardLink {
  const pass = (name: string, reply: Uint8Array) => (name === command ? change(reply) : reply);
  return {
    ...link,
    select: async () => pass('select', await link.select()),
    exchange: async (request) => pass(decode<{ cmd: string }>(request).cmd, await link.exchange(request)),
  };
}

/** A link on which `change` rewrites the fields of each reply to one command. */
export function tamper(link: CardLink, command: string, change: (reply: Record<string, unknown>) => unknown): CardLink {
  return tamperBytes(link, command, (reply) => encode(change(decode(reply))));
}
