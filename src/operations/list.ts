import { TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import type { RememberedCard } from '../store/cards-file.js';
import type { Context } from './context.js';
import { identMatches } from './ident-filter.js';
import { storeOf } from './store.js';

/** The remembered cards that pass the context's `card` filter, oldest first. */
export function listCards(context: Context): RememberedCard[] {
  return storeOf(context)
    .cards.read()
    .filter(({ ident }) => identMatches(ident, context.card));
}

/** The only card of those given, if any. It never guesses between two. */
export function onlyCard(cards: readonly RememberedCard[]): RememberedCard | undefined {
  if (cards.length <= 1) return cards[0];
  const message = `Several remembered cards could be meant: ${cards.map(({ ident }) => ident).join(', ')}.`;
  throw new TapstackError('usage', message, 'Name one by its ident.', 'Choose one with --card.');
}

/** The one remembered card whose ident holds `text`. */
export function findCard(context: Context, text?: string): RememberedCard {
  const card = onlyCard(listCards(context).filter(({ ident }) => identMatches(ident, text)));
  if (card) return card;
  const filter = text ?? context.card;
  const message = filter === undefined ? 'No card is remembered.' : `No remembered card matches "${filter}".`;
  const commandFix = 'The "list" command shows them, and "import" adds one.';
  throw new TapstackError('bad-input', plainText(message), 'Scan or import the card first.', commandFix);
}
