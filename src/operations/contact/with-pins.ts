import type { Clock } from '../../base/clock.js';
import { TapstackError } from '../../base/errors.js';
import { unlessAborted } from '../../card/cancellation.js';
import { checkNewPin, checkPin } from '../../card/pin.js';
import type { Context } from '../context.js';
import type { Job } from '../job.js';
import { type AnyCard, type CardKind, type Contact, openContact, waitOutLockout } from './with-card.js';

/** A PIN, with the ident of the card that it was typed for. No other card is ever sent it. */
export type BoundPin = { readonly ident: string; readonly pin: string };

/** Gives the PIN for a card that has just been verified. It is called at most once a job. */
export type AskForPin = (card: { readonly ident: string }) => string | Promise<string>;

/** A PIN collected before the tap, or a way to ask for it once the card is known. */
export type Pin = BoundPin | AskForPin;

/** Whoever takes this long to give a PIN may have picked the card up to read it. */
const typingMs = 2000;

/** The PINs for the card in hand. `newPin` is empty unless the job asked for one. */
export type Pins = { readonly pin: string; readonly newPin: string };

/** Where a job's PINs come from. */
type PinSources = { readonly pin: Pin; readonly newPin?: Pin | undefined };

/** The card was picked up while its PIN was typed. Nothing was sent, so the job starts again with the same entry. */
export class LiftedWhileTyping extends Error {}

/** A job's PINs, over any number of taps. Each is asked for once at most, and belongs from then on to one card. */
export class PinEntry {
  readonly #clock: Clock;
  #sources: PinSources;
  readonly #givenTo: Contact[] = [];

  constructor({ clock }: Context, { pin, newPin }: PinSources) {
    if (typeof pin === 'object') checkPin(pin.pin);
    if (typeof newPin === 'object') checkNewPin(newPin.pin);
    this.#clock = clock;
    this.#sources = { pin, newPin };
  }

  /** A PIN that went to the card and was not seen to be accepted may be wrong, and would cost a second try. */
  get isSafeToRepeat(): boolean {
    return this.#givenTo.length === 0 || this.#givenTo.some((contact) => contact.isPinProven());
  }

  /** The card to look for: the `wanted` one, or the one that the PINs belong to. It fails if those differ. */
  identFor(wanted: string | undefined): string | undefined {
    return boundIdent({ ...this.#sources, ident: wanted });
  }

  /** The PINs for the card in hand, once any lockout is over. It may fail with {@link LiftedWhileTyping}. */
  async pinsFor(contact: Contact, job: Job): Promise<Pins> {
    const { card } = contact;
    // However the card was found, it gets no PIN that belongs to another.
    this.identFor(card.ident);
    const pin = await bind(this.#sources.pin, card.ident, checkPin, job);
    const newPin = this.#sources.newPin && (await bind(this.#sources.newPin, card.ident, checkNewPin, job));
    this.#sources = { pin, newPin };
    if (this.#clock.now() - contact.openedAt > typingMs && (await wasLifted(card))) throw new LiftedWhileTyping();
    await waitOutLockout(card, job);
    this.#givenTo.push(contact);
    return { pin: pin.pin, newPin: newPin?.pin ?? '' };
  }
}

async function bind(source: Pin, ident: string, checkForm: (pin: string) => void, { signal }: Job): Promise<BoundPin> {
  if (typeof source === 'object') return source;
  const pin = await unlessAborted(Promise.resolve(source({ ident })), signal);
  checkForm(pin);
  return { ident, pin };
}

/** A job's steps, in the order in which {@link withPins} runs them. */
export type PinWork<C extends AnyCard, T> = {
  /** Throws if the job cannot be done on this card, before anyone is asked for a PIN. */
  readonly check?: (card: C) => void;
  /** May ask the user something. If it gives a result, the job is done and needs no PIN. */
  readonly withoutPin?: (card: C) => Promise<T | undefined>;
  readonly work: (card: C, pins: Pins, contact: Contact<C>) => Promise<T>;
};

/** Runs a job that needs PINs in one contact. */
export async function withPins<C extends AnyCard, T>(
  context: Context,
  job: Job & PinSources,
  kind: CardKind<C>,
  { check, withoutPin, work }: PinWork<C, T>,
): Promise<T> {
  const entry = new PinEntry(context, job);
  for (;;) {
    const contact = await openContact(context, { ...job, ident: entry.identFor(job.ident) }, kind);
    const { card } = contact;
    try {
      check?.(card);
      return (await withoutPin?.(card)) ?? (await work(card, await entry.pinsFor(contact, job), contact));
    } catch (error) {
      if (!(error instanceof LiftedWhileTyping)) throw error;
    } finally {
      await contact.close();
    }
  }
}

/** The one card that a job and its PINs are meant for, if they name any. */
export function boundIdent(job: Job & Partial<PinSources>): string | undefined {
  const bound = [job.pin, job.newPin].filter((pin) => typeof pin === 'object').map(({ ident }) => ident);
  if (bound.some((ident) => !ident) || typeof job.pin === 'string' || typeof job.newPin === 'string') {
    throw new TapstackError(
      'usage',
      'A PIN must name its card.',
      'Give { ident, pin }, or a function that asks for it.',
    );
  }
  const [ident, other] = new Set([job.ident ?? [], bound].flat());
  if (other)
    throw new TapstackError(
      'wrong-card',
      `The PIN was typed for ${other}, not for ${ident}.`,
      `Give the PIN of ${ident}.`,
    );
  return ident;
}

async function wasLifted(card: AnyCard): Promise<boolean> {
  try {
    await card.refresh();
    return false;
  } catch (error) {
    if (error instanceof TapstackError && error.code === 'card-lifted') return true;
    throw error;
  }
}
