// How the card reads and writes CBOR. Like a real card, it reads strictly, but writes its status in a looser form.

import { decode } from 'cbor2/decoder';
import { encode } from 'cbor2/encoder';
import * as v from 'valibot';
import { concat } from '../../base/bytes.js';
import { replyCodes } from '../protocol.js';

export type Message = Record<string, unknown>;
export type Request = Message & { readonly cmd: string };

/** Ends a command with an error reply. */
export class Refusal extends Error {
  readonly reply: Message;

  constructor(reason: keyof typeof replyCodes) {
    super(reason);
    this.reply = { error: reason.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`), code: replyCodes[reason] };
  }
}

/** `undefined` for what a card cannot parse, which includes indefinite lengths and nulls. */
export function decodeRequest(bytes: Uint8Array): Request | undefined {
  try {
    const request = decode(new Uint8Array(bytes), { rejectStreaming: true, ignoreGlobalTags: true, maxDepth: 16 });
    return v.is(v.looseObject({ cmd: v.string() }), request) && !Object.values(request).includes(null)
      ? request
      : undefined;
  } catch {
    return undefined;
  }
}

export function argumentsOf<Entries extends v.ObjectEntries>(
  request: Request,
  entries: Entries,
): v.InferOutput<v.ObjectSchema<Entries, undefined>> {
  const parsed = v.safeParse(v.object(entries), request);
  if (!parsed.success) throw new Refusal('badArguments');
  return parsed.output;
}

export function encodeReply(reply: Message): Uint8Array {
  const entries = Object.entries(reply).filter(([, value]) => value !== undefined);
  if (!('proto' in reply)) return encode(Object.fromEntries(entries));
  return concat([Uint8Array.of(0xbf), ...entries.flat().map(encodeLoosely), Uint8Array.of(0xff)]);
}

/** As in a real status: arrays of indefinite length, and integers that are wider than they need be. */
function encodeLoosely(value: unknown): Uint8Array {
  if (Array.isArray(value)) return concat([Uint8Array.of(0x9f), ...value.map(encodeLoosely), Uint8Array.of(0xff)]);
  return typeof value === 'number' && value < 24 ? Uint8Array.of(0x18, value) : encode(value);
}
