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
