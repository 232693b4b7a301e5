import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { Card } from '../../card/card.js';
import { isSatscard } from '../../card/card-status.js';
import type { CommandEvent } from '../../card/command-event.js';
import type { Satscard } from '../../card/satscard.js';
import { type SelectedCard, selectCard } from '../../card/session.js';
import type { CardLink, MessageSink } from '../../card/transport.js';
import { type Context, identMatches } from '../context.js';
import type { Job } from '../job.js';
import { reviewGivenChainCode } from '../state/chain-code-check.js';
import { noteBackupCount, noteContact, noteFacts } from '../state/record.js';

/** What has happened since a card was verified. */
export type Contact = {
  /** The card has carried out a command that needs its PIN. */
  isPinProven: boolean;
};

/** A verified card of any product. */
export type AnyCard = Card | Satscard;

/** Verifies a selected card, and fails with `foreign-card` if a job cannot use its product. */
export type CardKind<C extends AnyCard> = (selected: SelectedCard) => Promise<C>;

/** A TAPSIGNER or a SATSCHIP. */
export const tapsignerKind: CardKind<Card> = (selected) => Card.verify(selected);

/** Its code is loaded only once it is needed, so that no other job starts more slowly. */
export const satscardKind: CardKind<Satscard> = async (selected) =>
  (await import('../../card/satscard.js')).Satscard.verify(selected);

export const anyKind: CardKind<AnyCard> = (selected) =>
  (isSatscard(selected.reply) ? satscardKind : tapsignerKind)(selected);

/** The commands that a card never carries out without its PIN. */
const pinCommands = {
  tapsigner: ['new', 'read', 'derive', 'xpub', 'sign', 'backup', 'change'],
  satscard: ['new', 'unseal', 'sign'],
};

/** {@link withCardOf} for a TAPSIGNER or a SATSCHIP. */
export function withCard<T>(
  context: Context,
  job: Job,
  work: (card: Card, contact: Contact) => Promise<T>,
): Promise<T> {
  return withCardOf(tapsignerKind, context, job, work);
}

/**
 * Finds the wanted card, verifies it, records what it tells, runs `work` and lets the card go.
 * Other cards are passed over, and if the wanted one never comes the last of them is the error.
 */
export async function withCardOf<C extends AnyCard, T>(
  kind: CardKind<C>,
  context: Context,
  job: Job,
  work: (card: C, contact: Contact) => Promise<T>,
): Promise<T> {
  let passedOver: TapstackError | undefined;
  const messages: MessageSink = {
    setMessage: (message) => job.messages?.setMessage(passedOver ? `${passedOver.message} ${message}` : message),
    appendMessage: (message) => job.messages?.appendMessage(message),
  };

  const wanted = { satscard: kind === satscardKind, ident: job.ident ?? context.card };
  for await (const link of context.transport.cards({ waitMs: context.waitMs, signal: job.signal, messages, wanted })) {
    try {
      const contact = { isPinProven: false };
      const card = await connect(kind, context, job, link, contact);
      if (!(card instanceof TapstackError))
        return await work(card, contact).finally(() => noteBackupCount(context, card));
      // A security key must not hide the news that the wrong card is on the reader.
      if (!(passedOver && link.bystander && card.code === 'foreign-card')) passedOver = card;
      if (context.waitMs > 0) messages.setMessage('Waiting for another card.');
    } finally {
      await link.close();
    }
  }
  const within = context.waitMs > 0 ? ` within ${context.waitMs / 1000} seconds` : '';
  throw passedOver ?? new TapstackError('no-card', `No card was found${within}.`, 'Lay the card on the reader.');
}

/** The wanted card, or the reason to pass this one over. */
async function connect<C extends AnyCard>(
  kind: CardKind<C>,
  context: Context,
  job: Job,
  link: CardLink,
  contact: Contact,
): Promise<C | TapstackError> {
  let isCoinkite = false;
  let needsPin: readonly string[] = [];
  const onCommand = (event: CommandEvent): void => {
    isCoinkite ||= event.outcome === 'ok';
    contact.isPinProven ||= event.outcome === 'ok' && needsPin.includes(event.command);
    context.onCommand?.(event);
  };
  // Until a card is verified its ident is only a claim, so nothing is recorded under it.
  let verified: string | undefined;
  const onTampered = (): void => {
    if (verified) noteFacts(context, verified, { tampered: true });
  };
  let card: C;
  try {
    const { root, clock } = context;
    const { signal, messages } = job;
    card = await kind(await selectCard(link, { roots: [root], clock, onCommand, onTampered, signal, messages }));
  } catch (error) {
    if (!(error instanceof TapstackError)) throw error;
    // Some keys take any SELECT, and answer it with something of their own.
    if (link.bystander && !isCoinkite && ['foreign-card', 'bad-reply'].includes(error.code)) {
      const message = `The card on "${link.place}" is not a Coinkite card.`;
      const product = kind === satscardKind ? 'a SATSCARD' : 'a TAPSIGNER or a SATSCHIP';
      return new TapstackError('foreign-card', message, `Lay ${product} on the reader.`);
    }
    // Any other card was laid down on purpose, unless another is named.
    if (context.card !== undefined && ['foreign-card', 'not-genuine'].includes(error.code)) return error;
    throw error;
  }
  needsPin = card instanceof Card ? pinCommands.tapsigner : pinCommands.satscard;
  verified = card.ident;
  if (card instanceof Card) reviewGivenChainCode(context, card.status);
  noteContact(context, card);
  if (job.ident !== undefined && card.ident !== job.ident) {
    const message = plainText(`This is ${card.ident}, not ${job.ident}.`);
    return new TapstackError('wrong-card', message, 'No PIN was sent to it. Lay the right card on the reader.');
  }
  if (!identMatches(card.ident, context.card)) {
    const message = plainText(`This is ${card.ident}, which does not match "${context.card}".`);
    return new TapstackError('no-card', message, 'Lay the right card on the reader, or change --card.');
  }
  return card;
}

/** Counts a lockout down, if there is one, and returns the seconds that it took. */
export async function waitOutLockout(card: AnyCard, job: Job): Promise<number> {
  const total = card.status.authDelay;
  await card.waitOutLockout((left) => job.onProgress?.({ done: Math.max(0, total - left), total }));
  return total;
}
