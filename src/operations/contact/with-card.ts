import { AdvisedError } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { Card } from '../../card/card.js';
import { isSatscard } from '../../card/card-status.js';
import type { CommandEvent } from '../../card/command-event.js';
import type { Satscard } from '../../card/satscard.js';
import { type SelectedCard, selectCard } from '../../card/session.js';
import type { CardLink, CardSearch, MessageSink, Transport } from '../../card/transport.js';
import { type Context, identMatches } from '../context.js';
import type { Job } from '../job.js';
import { reviewGivenChainCode } from '../state/chain-code-check.js';
import { noteBackupCount, noteContact, noteFacts } from '../state/record.js';

/** A verified card of any product. */
export type AnyCard = Card | Satscard;

/** For a job that takes any one of several cards. */
export type CardChoice = {
  /** The ident to ask for, where a transport can pick among its cards. */
  readonly first: string;
  /** Why a verified card is not one of them, if it is not. */
  passOver(ident: string): TapstackError | undefined;
};

/** The products that a job can use. */
export type CardKind<C extends AnyCard> = {
  readonly onlySatscard: boolean;
  readonly choice?: CardChoice | undefined;
  /** Fails with `foreign-card` for any other product. */
  readonly verify: (selected: SelectedCard) => Promise<C>;
};

/** A TAPSIGNER or a SATSCHIP. */
export const tapsignerKind: CardKind<Card> = { onlySatscard: false, verify: (selected) => Card.verify(selected) };

/** Its code is loaded only once it is needed, so that no other job starts more slowly. */
export const satscardKind: CardKind<Satscard> = {
  onlySatscard: true,
  verify: async (selected) => (await import('../../card/satscard.js')).Satscard.verify(selected),
};

export const anyKind: CardKind<AnyCard> = {
  onlySatscard: false,
  verify: (selected) => (isSatscard(selected.reply) ? satscardKind : tapsignerKind).verify(selected),
};

/** A verified card on the reader. Whoever opens a contact closes it, in a `finally`. */
export type Contact<C extends AnyCard = AnyCard> = {
  readonly card: C;
  /** When the card was verified, by the context's clock. */
  readonly openedAt: number;
  /** Whether the card has since carried out a command that needs its PIN. */
  isPinProven(): boolean;
  /** Lets the card and the reader go. */
  close(): Promise<void>;
};

/** The commands that a card never carries out without its PIN. */
const pinCommands = {
  tapsigner: ['new', 'read', 'derive', 'xpub', 'sign', 'backup', 'change'],
  satscard: ['new', 'unseal', 'sign'],
};

/** Runs `work` in one contact, for a job that needs no PIN. */
export async function withCard<C extends AnyCard, T>(
  context: Context,
  job: Job,
  kind: CardKind<C>,
  work: (card: C) => Promise<T>,
): Promise<T> {
  const contact = await openContact(context, job, kind);
  try {
    return await work(contact.card);
  } finally {
    await contact.close();
  }
}

/**
 * Finds the wanted card, verifies it and records what it tells.
 * Other cards are passed over, and if the wanted one never comes the last of them is the error.
 */
export async function openContact<C extends AnyCard>(
  context: Context,
  job: Job,
  kind: CardKind<C>,
): Promise<Contact<C>> {
  let passedOver: TapstackError | undefined;
  const messages: MessageSink = {
    setMessage: (message) => job.messages?.setMessage(passedOver ? `${passedOver.message} ${message}` : message),
    appendMessage: (message) => job.messages?.appendMessage(message),
  };
  const wanted = { satscard: kind.onlySatscard, ident: job.ident ?? context.card ?? kind.choice?.first };
  const links = linksOf(context.transport, { waitMs: context.waitMs, signal: job.signal, messages, wanted });

  try {
    // Leaving a `for await` would end the search, and the reader is held only for as long as that lasts.
    for (let next = await links.next(); !next.done; next = await links.next()) {
      const link = next.value;
      const found = await connect(context, job, kind, link);
      if (!(found instanceof TapstackError)) {
        const close = async (): Promise<void> => {
          try {
            noteBackupCount(context, found.card);
          } finally {
            await links.return();
          }
        };
        return { ...found, openedAt: context.clock.now(), close };
      }
      // A security key must not hide the news that the wrong card is on the reader.
      if (!(passedOver && link.bystander && found.code === 'foreign-card')) passedOver = found;
      if (context.waitMs > 0) messages.setMessage('Waiting for another card.');
    }
  } catch (error) {
    await links.return();
    throw error;
  }
  const within = context.waitMs > 0 ? ` within ${context.waitMs / 1000} seconds` : '';
  throw passedOver ?? new TapstackError('no-card', `No card was found${within}.`, 'Lay the card on the reader.');
}

/** The links of one search. Each is closed when the next is asked for, or when the search is ended. */
async function* linksOf(transport: Transport, search: CardSearch): AsyncGenerator<CardLink, void> {
  for await (const link of transport.cards(search)) {
    try {
      yield link;
    } finally {
      await link.close();
    }
  }
}

/** The wanted card, or the reason to pass this one over. */
async function connect<C extends AnyCard>(
  context: Context,
  job: Job,
  kind: CardKind<C>,
  link: CardLink,
): Promise<Pick<Contact<C>, 'card' | 'isPinProven'> | TapstackError> {
  let isPinProven = false;
  let isCoinkite = false;
  let needsPin: readonly string[] = [];
  const onCommand = (event: CommandEvent): void => {
    isCoinkite ||= event.outcome === 'ok';
    isPinProven ||= event.outcome === 'ok' && needsPin.includes(event.command);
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
    card = await kind.verify(await selectCard(link, { roots: [root], clock, onCommand, onTampered, signal, messages }));
  } catch (error) {
    if (!(error instanceof TapstackError)) throw error;
    // Some keys take any SELECT, and answer it with something of their own.
    if (link.bystander && !isCoinkite && ['foreign-card', 'bad-reply'].includes(error.code)) {
      const message = `The card on "${link.place}" is not a Coinkite card.`;
      const product = kind.onlySatscard ? 'a SATSCARD' : 'a TAPSIGNER or a SATSCHIP';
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
    return new AdvisedError('no-card', message, { code: 'change-card-filter' });
  }
  return kind.choice?.passOver(card.ident) ?? { card, isPinProven: () => isPinProven };
}

/** Counts a lockout down, if there is one, and returns the seconds that it took. */
export async function waitOutLockout(card: AnyCard, job: Job): Promise<number> {
  const total = card.status.authDelay;
  await card.waitOutLockout((left) => job.onProgress?.({ done: Math.max(0, total - left), total }));
  return total;
}
