import type { ErrorCode } from './error-codes.js';
import { plainText } from './plain-text.js';
import { hidePrivateKeys, holdsPrivateKey } from './private-keys.js';

export type { ErrorCode };

/** A failure that the user can understand: `message` names the cause, and `fix` says what to do about it. */
export class TapstackError extends Error {
  override readonly name: string = 'TapstackError';
  readonly code: ErrorCode;
  readonly fix: string | undefined;
  /** The fix as the command line gives it, which may name its options. */
  readonly commandFix: string | undefined;

  constructor(code: ErrorCode, message: string, fix?: string, commandFix: string | undefined = fix) {
    // A message may quote what was typed.
    super(hidePrivateKeys(message));
    this.code = code;
    this.fix = fix;
    this.commandFix = commandFix;
  }
}

/** Keeps a private key out of a field, such as the `address`, and tells its owner what they pasted. */
export function refusePrivateKey(text: string, field: string): void {
  if (holdsPrivateKey(text)) throw misplacedPrivateKey(field);
}

export function misplacedPrivateKey(field: string): TapstackError {
  const fix = `Give the ${field} instead, and keep that key secret.`;
  return new TapstackError('bad-input', 'That looks like a private key, so it is neither kept nor repeated.', fix);
}

/** Reads one of `names` or an alias of it, in any letter case. Other text is refused as no such `kind`, such as `chain`. */
export function parseName<Name extends string>(
  text: string,
  kind: string,
  names: readonly Name[],
  aliases: ReadonlyMap<string, Name>,
): Name {
  const typed = text.trim().toLowerCase();
  const name = names.find((known) => known === typed) ?? aliases.get(typed);
  if (name) return name;
  throw new TapstackError(
    'usage',
    `There is no ${kind} named "${plainText(text)}".`,
    `Use one of ${names.join(', ')}.`,
  );
}

/** Like `instanceof`, but also true across bundles: the executable's app has its own copy of the class. */
export function isTapstackError(thrown: unknown): thrown is TapstackError {
  return thrown instanceof Error && 'commandFix' in thrown && systemCodeOf(thrown) !== undefined;
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The `code` of a failed system call, such as `ENOENT`. */
export function systemCodeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown && typeof thrown.code === 'string' ? thrown.code : undefined;
}

/** Anything can be thrown. An error from another realm is no instance of ours, but must keep its message and stack. */
export function asError(thrown: unknown): Error {
  const isError = thrown instanceof Error || Object.prototype.toString.call(thrown) === '[object Error]';
  return isError ? (thrown as Error) : new Error(String(thrown));
}
