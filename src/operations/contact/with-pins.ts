import { TapstackError } from '../../base/errors.js';
import { unlessAborted } from '../../card/cancellation.js';
import type { Card } from '../../card/card.js';
import { checkNewPin, checkPin } from '../../card/pin.js';
import type { Context } from '../context.js';
import type { Job } from '../job.js';
import { type AnyCard, type CardKind, type Contact, tapsignerKind, waitOutLockout, withCardOf } from './with-card.js';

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

export type PinWork<T, C extends AnyCard = Card> = {
  /** Throws if the job cannot be done on this card, before anyone is asked for a PIN. */
  readonly check?: (card: C) => void;
  /** Runs next, and may ask the user something. If it gives a result, the job is done and needs no PIN. */
  readonly withoutPin?: (card: C) => Promise<T | undefined>;
  readonly work: (card: C, pins: Pins, contact: Contact) => Promise<T>;
};

/** {@link withPinsOf} for a TAPSIGNER or a SATSCHIP. */
export function withPins<T>(
  context: Context,
  job: Job & { readonly pin: Pin; readonly newPin?: Pin },
  pinWork: PinWork<T>,
): Promise<T> {
  return withPinsOf(tapsignerKind, context, job, pinWork);
}

/** {@link withCardOf} for a job that needs PINs: it binds them to one card, and waits out any lockout. */
export async function withPinsOf<C extends AnyCard, T>(
  kind: CardKind<C>,
  context: Context,
  job: Job & { readonly pin: Pin; readonly newPin?: Pin },
  pinWork: PinWork<T, C>,
): Promise<T> {
  const ident = boundIdent(job);
  if (typeof job.pin === 'object') checkPin(job.pin.pin);
  if (typeof job.newPin === 'object') checkNewPin(job.newPin.pin);

  const outcome = await withCardOf(kind, context, { ...job, ident }, async (card, contact) => {
    pinWork.check?.(card);
    const askedAt = context.clock.now();
    const result = await pinWork.withoutPin?.(card);
    if (result !== undefined) return { result };
    const obtain = async (source: Pin, checkForm: (pin: string) => void): Promise<string> => {
      if (typeof source === 'object') return source.pin;
      const pin = await unlessAborted(Promise.resolve(source({ ident: card.ident })), job.signal);
      checkForm(pin);
      return pin;
    };
    const pins = {
      pin: await obtain(job.pin, checkPin),
      newPin: job.newPin ? await obtain(job.newPin, checkNewPin) : '',
    };
    if (context.clock.now() - askedAt > typingMs && (await wasLifted(card))) return { ident: card.ident, pins };
    await waitOutLockout(card, job);
    return { result: await pinWork.work(card, pins, contact) };
  });
  if (!outcome.pins) return outcome.result;

  const pin = { ident: outcome.ident, pin: outcome.pins.pin };
  const newPin = job.newPin && { ident: outcome.ident, pin: outcome.pins.newPin };
  return withPinsOf(kind, context, { ...job, pin, newPin }, pinWork);
}

/** The one card that a job and its PINs are meant for, if they name any. */
export function boundIdent(job: Job & { readonly pin?: Pin; readonly newPin?: Pin }): string | undefined {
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

/** The card's stored path. Fails with `not-set-up` if it has none. */
export function storedPathOf(card: Card): readonly number[] {
  const { path } = card.status;
  if (path) return path;
  throw new TapstackError(
    'not-set-up',
    `${card.ident} has not been set up.`,
    'Set it up first.',
    'Set it up first, with the "setup" command.',
  );
}
