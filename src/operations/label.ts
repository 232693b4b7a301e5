import { TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import type { RememberedCard } from '../store/cards-file.js';
import type { Context } from './context.js';
import { findCard } from './list.js';
import { storeOf } from './store.js';

const maxLabelLength = 40;

/** Names a remembered card on this computer. An empty label takes the name away. */
export function labelCard(
  context: Context,
  request: { readonly ident?: string; readonly label: string },
): RememberedCard {
  const label = request.label.trim().normalize() || null;
  if (label && plainText(label) !== label) {
    throw new TapstackError('bad-input', 'A label cannot hold control characters or line breaks.', 'Use plain text.');
  }
  if (label && [...label].length > maxLabelLength) {
    throw new TapstackError('bad-input', `A label has at most ${maxLabelLength} characters.`, 'Shorten it.');
  }
  const card = findCard(context, request.ident);
  storeOf(context).cards.update((all) =>
    all.map((other) => (other.ident === card.ident ? { ...other, label } : other)),
  );
  return { ...card, label };
}
