import { TapstackError } from '../base/errors.js';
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

/** For bookkeeping that a job's result does not depend on: a store that cannot be written gives a warning. */
export function warningsOf(save: () => unknown): string[] {
  try {
    save();
    return [];
  } catch (error) {
    if (error instanceof TapstackError) return [error.message];
    throw error;
  }
}

/** A result with more warnings in front of its own, none of them twice. */
export function withWarnings<T extends object>(result: T, warnings: readonly string[]): T & Warned {
  const own = 'warnings' in result && Array.isArray(result.warnings) ? result.warnings : [];
  return { ...result, warnings: [...new Set([...warnings, ...own])] };
}
