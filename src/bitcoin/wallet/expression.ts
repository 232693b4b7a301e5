import { TapstackError } from '../../base/errors.js';

/** One call of a descriptor, such as `v:pk(…)`. A key or a number is an expression with no arguments. */
export type Expression = {
  /** Miniscript's one-letter wrappers, which come before a colon. */
  readonly wrappers: string;
  readonly name: string;
  readonly args: readonly Expression[];
};

/** The longest descriptor that is read, in characters. A hundred keys take half of it. */
export const MAX_DESCRIPTOR_LENGTH = 32_768;

/** The deepest nesting that is read. Each bracket and each wrapper is one level. */
const MAX_NESTING = 64;

export const exportAgain = 'Export the wallet from your coordinator again, and give that file unchanged.';

/** `reason` never quotes the descriptor, which may hold a secret. */
export function badWallet(reason: string, fix = exportAgain): TapstackError {
  return new TapstackError('bad-input', `Cannot read the wallet: ${reason}.`, fix);
}

export function overLimit(what: string): TapstackError {
  return badWallet(`${what}, which is the limit`, 'Use a simpler wallet.');
}

/** Splits a descriptor, without its checksum, into its calls. */
export function parseExpression(text: string): Expression {
  const word = /(?:([a-z]+):)?([^(),]*)/y;
  let at = 0;
  function read(outerDepth: number): Expression {
    word.lastIndex = at;
    const [, wrappers = '', name = ''] = word.exec(text) ?? [];
    at = word.lastIndex;
    const depth = outerDepth + wrappers.length;
    if (depth > MAX_NESTING) throw overLimit(`its descriptor is nested more than ${MAX_NESTING} levels deep`);
    if (name === '') throw at < text.length ? badWallet('its descriptor has an empty part') : cutShort();
    const args: Expression[] = [];
    if (text[at] !== '(') return { wrappers, name, args };
    do {
      at++;
      args.push(read(depth + 1));
    } while (text[at] === ',');
    if (at === text.length) throw cutShort();
    if (text[at++] !== ')') throw badWallet('its descriptor lacks a comma or a bracket');
    return { wrappers, name, args };
  }
  const expression = read(0);
  if (at < text.length) throw badWallet('its descriptor goes on after the last bracket');
  return expression;
}

function cutShort(): TapstackError {
  return badWallet('its descriptor is cut short');
}
