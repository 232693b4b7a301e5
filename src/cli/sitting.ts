import { adviceOf, inWords } from '../base/advice.js';
import { commandWording } from '../base/command-wording.js';
import { TapstackError } from '../base/errors.js';
import {
  type AskForPin,
  type CardSitting,
  type Signed,
  type SigningOptions,
  type Turn,
  wordSigners,
} from '../operations/facade.js';
import type { Invocation } from './command.js';
import { fields } from './output.js';
import { pinSource, typedPin } from './pin-sources.js';
import { ask } from './terminal-prompt.js';

/** Keeps what has been signed so far, and returns the file that holds it, if there is one. */
type Save = (signed: Signed) => string | null;

/**
 * Takes card after card on a terminal, until the transaction is complete or the owner stops. Once a card has signed, no
 * failure of a later one ends the command, since that would lose a PSBT that has not been printed yet.
 */
export async function signInSitting(
  invocation: Invocation,
  sitting: CardSitting,
  request: Omit<Turn, 'pin'> & SigningOptions,
  save: Save,
): Promise<Signed> {
  let signed = await sitting.signNext({ ...request, pin: firstPin(invocation, sitting) });
  let file = save(signed);
  while (sitting.next.length > 0) {
    try {
      if (!(await wantsAnother(invocation, sitting, file))) break;
      signed = await sitting.signNext({ ...request, pin: typedPin(invocation) });
    } catch (error) {
      if (!(error instanceof TapstackError)) throw error;
      if (error.code === 'cancelled') break;
      invocation.warn(
        [error.message, inWords(adviceOf(error), commandWording(invocation.globals.connection))].join(' ').trim(),
      );
      continue;
    }
    file = save(signed);
  }
  return signed;
}

/** A PIN from a file, a command or the environment is for one card, and not for a stranger's in place of the owner's. */
function firstPin(invocation: Invocation, sitting: CardSitting): AskForPin {
  const { next, review } = sitting;
  return (card) => {
    const isExpected = review.needsCard || next.length === 0 || next.includes(card.ident);
    return (isExpected ? pinSource : typedPin)(invocation)(card);
  };
}

async function wantsAnother(invocation: Invocation, sitting: CardSitting, file: string | null): Promise<boolean> {
  const rows = Object.fromEntries(wordSigners(sitting).map(({ name, value }) => [name, value]));
  const standing = fields({ ...rows, Saved: file ?? 'not yet: the PSBT is printed when you stop' });
  const answer = await ask(invocation, `\n${standing}\n\nSign with another card now? [Y/n] `, { hidden: false });
  return answer !== undefined && /^(y(es)?)?$/i.test(answer.trim());
}
