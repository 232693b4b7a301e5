import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { Card } from '../../card/card.js';
import type { CommandEvent } from '../../card/command-event.js';
import type { CardLink, MessageSink } from '../../card/transport.js';
import type { Context } from '../context.js';
import { identMatches } from '../context.js';
import type { Job } from '../job.js';
import { noteContact, noteStatus } from '../state/record.js';

/** What has happened since a card was verified. */
export type Contact = {
  /** The card has carried out a command that needs its PIN. */
  isPinProven: boolean;
};

const pinCommands: readonly string[] = ['new', 'read', 'derive', 'xpub', 'sign', 'backup', 'change'];

/**
 * Finds the wanted card, verifies it, records what it tells, runs `work` and lets the card go.
 * Other cards are passed over, and if the wanted one never comes the last of them is the error.
 */
export async function withCard<T>(
  context: Context,
  job: Job,
  work: (card: Card, contact: Contact) => Promise<T>,
): Promise<T> {
  let passedOver: TapstackError | undefined;
  const messages: MessageSink = {
    setMessage: (message) => job.messages?.setMessage(passedOver ? `${passedOver.message} ${message}` : message),
    appendMessage: (message) => job.messages?.appendMessage(message),
  };

  for await (const link of context.transport.cards({ waitMs: context.waitMs, signal: job.signal, messages })) {
    try {
      const contact = { isPinProven: false };
      const card = await connect(context, job, link, contact);
      if (card instanceof Card) return await work(card, contact).finally(() => noteStatus(context, card));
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
async function connect(context: Context, job: Job, link: CardLink, contact: Contact): Promise<Card | TapstackError> {
  let isCoinkite = false;
  const onCommand = (event: CommandEvent): void => {
    isCoinkite ||= event.outcome === 'ok';
    contact.isPinProven ||= event.outcome === 'ok' && pinCommands.includes(event.command);
    context.onCommand?.(event);
  };
  let card: Card;
  try {
    const { root, clock } = context;
    card = await Card.connect(link, { roots: [root], clock, onCommand, signal: job.signal, messages: job.messages });
  } catch (error) {
    if (!(error instanceof TapstackError)) throw error;
    // Some keys take any SELECT, and answer it with something of their own.
    if (link.bystander && !isCoinkite && ['foreign-card', 'bad-reply'].includes(error.code)) {
      const message = `The card on "${link.place}" is not a Coinkite card.`;
      return new TapstackError('foreign-card', message, 'Lay a TAPSIGNER or a SATSCHIP on the reader.');
    }
    // Any other card was laid down on purpose, unless another is named.
    if (context.card !== undefined && ['foreign-card', 'not-genuine'].includes(error.code)) return error;
    throw error;
  }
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
export async function waitOutLockout(card: Card, job: Job): Promise<number> {
  const total = card.status.authDelay;
  await card.waitOutLockout((left) => job.onProgress?.({ done: Math.max(0, total - left), total }));
  return total;
}
