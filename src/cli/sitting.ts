import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { adviceOf, inWords } from '../base/advice.js';
import { commandWording } from '../base/command-wording.js';
import { TapstackError } from '../base/errors.js';
import {
  type CardSitting,
  identMatches,
  type Signed,
  type SigningOptions,
  type Turn,
  wordSigners,
  writeUserFile,
} from '../operations/facade.js';
import type { Invocation } from './command.js';
import { fields } from './output.js';
import { pinOfEach, typedPin } from './pin-sources.js';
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
  let turn = { ...request, pin: pinOfEach(invocation, candidatesOf(invocation, sitting)) };
  let signed = await sitting.signNext(turn);
  let file = save(signed);
  while (candidatesOf(invocation, sitting).length > 0) {
    let isWanted = false;
    try {
      isWanted = await wantsAnother(invocation, sitting, file);
      if (!isWanted) break;
      signed = await sitting.signNext(turn);
    } catch (error) {
      if (!(error instanceof TapstackError)) throw error;
      if (error.code === 'cancelled') break;
      // A stored PIN would be wrong again, and cost another try.
      if (error.code === 'wrong-pin') turn = { ...turn, pin: typedPin(invocation) };
      invocation.warn(
        [error.message, inWords(adviceOf(error), commandWording(invocation.globals.connection))].join(' ').trim(),
      );
      // If the question itself failed, such as for the work of listing the signers, it would only fail again.
      if (!isWanted) break;
      continue;
    }
    file = save(signed);
  }
  return signed;
}

/**
 * For a sitting with no `-o`. Once there is another card to wait for, it saves beside the PSBT under a free name, as the
 * app does. If that fails the sitting goes on, since its result is printed in any case.
 */
export function saveBeside(invocation: Invocation, sitting: CardSitting, source: string): Save {
  const { dir, name } = parse(source === '-' ? 'payment' : source);
  const nameAt = (count: number): string =>
    join(dir, `${name.replace(/-signed(-\d+)?$/, '')}-signed${count > 1 ? `-${count}` : ''}.psbt`);
  let file: string | null = null;
  return (signed) => {
    if (file === null && candidatesOf(invocation, sitting).length === 0) return null;
    let count = 1;
    while (existsSync(nameAt(count))) count++;
    try {
      file = writeUserFile(file ?? nameAt(count), signed.file, { force: file !== null });
    } catch (error) {
      if (!(error instanceof TapstackError)) throw error;
      invocation.warn(error.message);
      return null;
    }
    return file;
  };
}

function candidatesOf({ globals }: Invocation, { next }: CardSitting): string[] {
  return next.filter((ident) => identMatches(ident, globals.connection.card));
}

async function wantsAnother(invocation: Invocation, sitting: CardSitting, file: string | null): Promise<boolean> {
  const rows = Object.fromEntries(wordSigners(sitting).map(({ name, value }) => [name, value]));
  const standing = fields({ ...rows, Saved: file ?? 'not yet: the PSBT is printed when you stop' });
  const answer = await ask(invocation, `\n${standing}\n\nSign with another card now? [Y/n] `, { hidden: false });
  return answer !== undefined && /^(y(es)?)?$/i.test(answer.trim());
}
