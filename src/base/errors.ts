/** Every failure that tapstack reports, with the exit status that the command line gives it. */
export const exitCodes = {
  internal: 1,
  cancelled: 1,
  'file-error': 1,
  'card-error': 1,

  usage: 2,
  'bad-input': 2,

  'no-addon': 3,
  'no-service': 3,
  'no-reader': 3,
  'reader-busy': 3,
  'no-card': 3,
  'card-lifted': 3,
  timeout: 3,

  'wrong-pin': 4,

  'not-genuine': 5,
  'bad-reply': 5,
  'bad-signature': 5,

  refused: 6,
  'file-exists': 6,
  'foreign-card': 6,
  'wrong-card': 6,
  'locked-out': 6,
  'not-set-up': 6,
  'already-set-up': 6,
  'newer-version': 6,
} as const;

/** The stable name of a kind of failure. Later versions may add names. */
export type ErrorCode = keyof typeof exitCodes;

/** A failure that the user can understand: `message` names the cause, and `fix` says what to do about it. */
export class TapstackError extends Error {
  override readonly name: string = 'TapstackError';
  readonly code: ErrorCode;
  readonly fix: string | undefined;
  /** The fix as the command line gives it, which may name its options. */
  readonly commandFix: string | undefined;

  constructor(code: ErrorCode, message: string, fix?: string, commandFix: string | undefined = fix) {
    super(message);
    this.code = code;
    this.fix = fix;
    this.commandFix = commandFix;
  }
}

/** Like `instanceof`, but also true across bundles: the executable's app has its own copy of the class. */
export function isTapstackError(thrown: unknown): thrown is TapstackError {
  return thrown instanceof Error && 'fix' in thrown && Object.hasOwn(exitCodes, systemCodeOf(thrown) ?? '');
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The `code` of a failed system call, such as `ENOENT`. */
export function systemCodeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown && typeof thrown.code === 'string' ? thrown.code : undefined;
}
