import { encode } from 'cbor2/encoder';
import * as v from 'valibot';
import { type Clock, systemClock } from '../base/clock.js';
import { TapstackError } from '../base/errors.js';
import { throwIfAborted, timeLimit, unlessAborted } from './cancellation.js';
import { badReply, CardRefusal, CardReset } from './card-errors.js';
import { type CommandEvent, type CommandFields, safeArgs } from './command-event.js';
import { type CommandName, replyCodes } from './protocol.js';
import { decodeReply, errorReply, nonceReply, type Reply, replies } from './replies.js';
import type { CardLink } from './transport.js';

/** `new`, `backup` and `wait` take a real card several seconds. */
export const replyTimeoutMs = 12_000;

export type ChannelOptions = {
  /** Aborting fails the command in flight, and every later one, with `cancelled`. */
  readonly signal?: AbortSignal;
  /** Called when each command ends. */
  readonly onCommand?: (event: CommandEvent) => void;
  readonly clock?: Clock;
};

/** Sends one command at a time over a link: CBOR, the time limit, the shape of each reply, and the trace. */
export class Channel {
  /** The nonce in the last reply, if it held one. */
  lastNonce: Uint8Array | undefined;
  readonly #link: CardLink;
  readonly #options: ChannelOptions;
  readonly #clock: Clock;
  #broken: unknown;
  #busy = false;

  constructor(link: CardLink, options: ChannelOptions) {
    this.#link = link;
    this.#options = options;
    this.#clock = options.clock ?? systemClock;
  }

  async send<Name extends CommandName>(command: Name, fields: CommandFields = {}): Promise<Reply<Name>> {
    throwIfAborted(this.#options.signal);
    if (this.#broken) throw this.#broken;
    // The second of two commands would carry a spent nonce, which costs a PIN try.
    if (this.#busy) throw new TapstackError('internal', 'A card takes one command at a time.', 'Await each call.');
    const startedAt = this.#clock.now();
    let outcome: CommandEvent['outcome'] = 'ok';
    this.#busy = true;
    this.lastNonce = undefined;
    try {
      return this.#read(command, await this.#transmit(command, fields));
    } catch (error) {
      outcome = outcomeOf(error);
      throw error;
    } finally {
      this.#busy = false;
      this.#options.onCommand?.({
        command,
        args: safeArgs(fields),
        outcome,
        durationMs: this.#clock.now() - startedAt,
      });
    }
  }

  async #transmit(command: CommandName, fields: CommandFields): Promise<Uint8Array> {
    const { signal } = this.#options;
    const limit = new AbortController();
    const onAbort = (): void => limit.abort(signal?.reason);
    signal?.addEventListener('abort', onAbort);
    const stopTimer = timeLimit(this.#clock, replyTimeoutMs, () => limit.abort(noAnswer(command)));
    try {
      const reply =
        command === 'select'
          ? this.#link.select(limit.signal)
          : this.#link.exchange(encode({ cmd: command, ...fields }), limit.signal);
      return await unlessAborted(reply, limit.signal);
    } catch (error) {
      // A late reply would be taken for the answer to the next command.
      if (!(error instanceof CardReset)) this.#broken = error;
      throw error;
    } finally {
      stopTimer();
      signal?.removeEventListener('abort', onAbort);
    }
  }

  #read<Name extends CommandName>(command: Name, bytes: Uint8Array): Reply<Name> {
    const decoded = decodeReply(bytes);
    if (!decoded) throw badReply(command, 'is not valid CBOR');
    const message = decoded.value;
    if (v.is(nonceReply, message)) this.lastNonce = message.card_nonce;
    const refusal = v.safeParse(errorReply, message);
    if (refusal.success) throw new CardRefusal(command, refusal.output.code, refusal.output.error);
    const reply = v.safeParse(replies[command], message);
    if (reply.success) return reply.output;
    throw badReply(command, `has no valid ${v.getDotPath(reply.issues[0]) ?? 'fields'}`);
  }
}

function outcomeOf(error: unknown): CommandEvent['outcome'] {
  if (error instanceof CardRefusal && error.replyCode === replyCodes.unluckyNumber) return 'unlucky';
  return error instanceof TapstackError ? error.code : 'internal';
}

function noAnswer(command: CommandName): TapstackError {
  return new TapstackError(
    'timeout',
    `The card did not answer "${command}" within ${replyTimeoutMs / 1000} seconds.`,
    'Lift it, lay it down again and retry.',
  );
}
