import { secp256k1 } from '@noble/curves/secp256k1.js';
import { type RandomSource, sameBytes, systemRandom, utf8 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { CardRefusal, CardReset, notGenuine } from './card-errors.js';
import type { CardStatus, CommonStatus } from './card-status.js';
import { coinkiteRoot, rootOf } from './certificates.js';
import { Channel, type ChannelOptions } from './channel.js';
import type { CommandFields } from './command-event.js';
import { checkPin } from './pin.js';
import { type CommandName, replyCodes, reportsEveryNonce } from './protocol.js';
import type { Reply } from './replies.js';
import { maskPin, sessionKeyOf } from './session-key.js';
import { challengeDigest, isSignedBy, untilSigned } from './signatures.js';
import type { CardLink, MessageSink } from './transport.js';

/** How to make contact with a card. */
export type ConnectOptions = ChannelOptions & {
  /** The compressed root keys to trust. Default: Coinkite's production root alone. */
  readonly roots?: readonly Uint8Array[];
  /** Gets the progress of the certificate check, and any lockout countdown. */
  readonly messages?: MessageSink;
  /** Called at once if a later status reports tampering. */
  readonly onTampered?: () => void;
  /** The source of nonces and ephemeral keys. Replace it only to replay a recording. */
  readonly random?: RandomSource;
};

/** A reply, with what is needed to unmask and verify it. */
export type Answer<Name extends CommandName> = {
  readonly reply: Reply<Name>;
  readonly cardNonce: Uint8Array;
  readonly sessionKey: Uint8Array;
};

/** A card that has answered SELECT, and has proved nothing yet. */
export type SelectedCard = {
  readonly link: CardLink;
  readonly channel: Channel;
  readonly reply: Reply<'status'>;
  readonly options: ConnectOptions;
};

/** How one product differs from another while it is verified. */
export type ProductRules<Status extends CommonStatus> = {
  /** Fails with `foreign-card` for another product. */
  readonly statusFrom: (reply: Reply<'status'>) => Status;
  /** Finds what the card may sign after the nonces in `check`. It must send no PIN. Default: nothing. */
  readonly checkEndings?: (session: Session<Status>) => Promise<readonly Uint8Array[]>;
};

/** Selects the applet, whose reply tells which product this is. */
export async function selectCard(link: CardLink, options: ConnectOptions): Promise<SelectedCard> {
  const channel = new Channel(link, options);
  options.messages?.setMessage('Reading the card.');
  return { link, channel, options, reply: await channel.send('select') };
}

const maxRetries = 20;
/** A lockout lasts 15 `wait` commands. A card that wants four times as many is not counting down. */
const maxWaits = 60;

/** A contact with a card that has proved itself genuine. It tracks the nonce and the status, and carries the PIN. */
export class Session<Status extends CommonStatus = CardStatus> {
  status: Status;
  readonly random: RandomSource;
  readonly #link: CardLink;
  readonly #channel: Channel;
  readonly #messages: MessageSink | undefined;
  readonly #onTampered: (() => void) | undefined;
  readonly #rules: ProductRules<Status>;
  readonly #pubkey: Uint8Array;
  /** Undefined if the card may have changed it. A stale nonce looks like a wrong PIN, and costs a try. */
  #nonce: Uint8Array | undefined;

  private constructor({ link, channel, reply: first, options }: SelectedCard, rules: ProductRules<Status>) {
    this.status = rules.statusFrom(first);
    this.#rules = rules;
    this.random = options.random ?? systemRandom;
    this.#link = link;
    this.#channel = channel;
    this.#messages = options.messages;
    this.#onTampered = options.onTampered;
    this.#pubkey = first.pubkey;
    this.#nonce = first.card_nonce;
  }

  static async open<Status extends CommonStatus>(
    selected: SelectedCard,
    rules: ProductRules<Status>,
  ): Promise<Session<Status>> {
    const { options } = selected;
    const session = new Session(selected, rules);
    options.messages?.setMessage(`Found a ${session.status.product}.`);
    options.messages?.appendMessage(' Checking its certificate.');
    await session.#verify(options.roots ?? [coinkiteRoot]);
    options.messages?.setMessage(`Verified ${session.status.ident}.`);
    return session;
  }

  /** Sends a command that needs neither the PIN nor the card's nonce. */
  send<Name extends CommandName>(command: Name, fields: CommandFields = {}): Promise<Reply<Name>> {
    return withRetries(() => this.#sendOnce(command, fields));
  }

  /** Sends a command with a fresh nonce of ours, and returns the two nonces that the card must have signed. */
  challenge<Name extends CommandName>(
    command: Name,
  ): Promise<{ reply: Reply<Name>; nonces: [Uint8Array, Uint8Array] }> {
    return withRetries(async () => {
      const cardNonce = await this.#currentNonce();
      const nonce = this.random(16);
      return { reply: await this.#sendOnce(command, { nonce }), nonces: [cardNonce, nonce] };
    });
  }

  /** `check`: has the card prove that it holds the key which its certificate names. */
  async check(): Promise<void> {
    const endings = (await this.#rules.checkEndings?.(this)) ?? [new Uint8Array()];
    await untilSigned(async () => {
      const { reply, nonces } = await this.challenge('check');
      if (!endings.some((ending) => isSignedBy(this.#pubkey, challengeDigest(...nonces, ending), reply.auth_sig))) {
        throw notGenuine('it does not hold the key that its certificate names');
      }
    });
  }

  /** Sends a command under the PIN, after any lockout. A wrong PIN is never sent again. */
  async authenticate<Name extends CommandName>(
    command: Name,
    pin: string,
    fields: (sessionKey: Uint8Array) => CommandFields,
  ): Promise<Answer<Name>> {
    checkPin(pin);
    await this.waitOutLockout();
    try {
      return await withRetries(async () => {
        // A fresh key for each command, as `read` and `change` give away part of their session key.
        const ephemeralKey = this.random(32);
        const sessionKey = sessionKeyOf(ephemeralKey, this.#pubkey);
        const epubkey = new Uint8Array(secp256k1.getPublicKey(ephemeralKey));
        // The slow work is done, so that as little time as possible passes between reading the nonce and using it.
        const cardNonce = await this.#currentNonce();
        const xcvc = maskPin(utf8(pin), sessionKey, cardNonce, command);
        const reply = await this.#sendOnce(command, { ...fields(sessionKey), epubkey, xcvc });
        return { reply, cardNonce, sessionKey };
      });
    } catch (error) {
      // Learn whether the card is now locked. If the card has gone, the refusal is still the error to report.
      if (error instanceof CardRefusal && (error.code === 'wrong-pin' || error.code === 'locked-out')) {
        await this.refresh().catch(() => {});
      }
      throw error;
    }
  }

  /** Reads the status again, and returns the card's nonce. */
  async refresh(): Promise<Uint8Array> {
    const reply = await this.send('status');
    if (!sameBytes(reply.pubkey, this.#pubkey)) {
      this.#nonce = undefined;
      throw new TapstackError(
        'wrong-card',
        'The card was swapped for another.',
        `Use ${this.status.ident} throughout.`,
      );
    }
    // Once a card has reported tampering, a later status does not clear it.
    this.status = { ...this.#rules.statusFrom(reply), tampered: this.status.tampered || reply.tampered };
    if (reply.tampered) this.#onTampered?.();
    return reply.card_nonce;
  }

  async waitOutLockout(onSecond?: (secondsLeft: number) => void): Promise<void> {
    if (this.status.authDelay === 0) return;
    for (let waits = 0; this.status.authDelay > 0; waits++) {
      if (waits === maxWaits) {
        throw new TapstackError(
          'locked-out',
          `The card is still locked after ${maxWaits} seconds.`,
          'Lift it and retry.',
        );
      }
      this.#messages?.setMessage(`Locked after wrong PINs. Leave the card in place: ${this.status.authDelay} s left.`);
      onSecond?.(this.status.authDelay);
      const { auth_delay: authDelay } = await this.send('wait');
      this.status = { ...this.status, authDelay };
    }
    this.#messages?.setMessage('The card is unlocked.');
    onSecond?.(0);
  }

  async #verify(roots: readonly Uint8Array[]): Promise<void> {
    const root = rootOf(this.#pubkey, (await this.send('certs')).cert_chain);
    if (!root || !roots.some((trusted) => sameBytes(trusted, root))) {
      throw notGenuine('its certificates do not lead to a trusted root');
    }
    await this.check();
  }

  async #sendOnce<Name extends CommandName>(command: Name, fields: CommandFields): Promise<Reply<Name>> {
    const reliable = reportsEveryNonce(this.status.version);
    let keepsNonce = false;
    try {
      const reply = await this.#channel.send(command, fields);
      keepsNonce = command === 'certs' || (command === 'nfc' && reliable);
      return reply;
    } catch (error) {
      keepsNonce = reliable && error instanceof CardRefusal && error.replyCode === replyCodes.unluckyNumber;
      throw error;
    } finally {
      this.#nonce = this.#channel.lastNonce ?? (keepsNonce ? this.#nonce : undefined);
    }
  }

  /** The card's nonce. Where another program can send commands too, the one that we last saw may be spent. */
  async #currentNonce(): Promise<Uint8Array> {
    return this.#nonce && !this.#link.shared ? this.#nonce : this.refresh();
  }
}

/**
 * Repeats a command that failed by chance, or because the card was reset. Old firmware sometimes calls a good nonce
 * weak.
 */
async function withRetries<T>(attempt: () => Promise<T>): Promise<T> {
  for (let retries = 0; ; retries++) {
    try {
      return await attempt();
    } catch (error) {
      const code = error instanceof CardRefusal ? error.replyCode : undefined;
      const byChance = code === replyCodes.unluckyNumber || code === replyCodes.weakNonce || error instanceof CardReset;
      if (!byChance || retries === maxRetries) throw error;
    }
  }
}
