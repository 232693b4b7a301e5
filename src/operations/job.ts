import type { MessageSink } from '../card/transport.js';

/** How far a job has come, in steps or in seconds of a lockout. */
export type Progress = { readonly done: number; readonly total: number };

/** What every job that may need a card accepts. */
export type Job = {
  /** Aborting fails the job with `cancelled`. */
  readonly signal?: AbortSignal;
  /** Hears what is happening, in words for the user. */
  readonly messages?: MessageSink;
  readonly onProgress?: (progress: Progress) => void;
  /** Only the card with exactly this ident. */
  readonly ident?: string;
};

/** What a job's result has besides its own fields. */
export type Warned = {
  /** Sentences that the user should see, though the job was done. */
  readonly warnings: readonly string[];
};
