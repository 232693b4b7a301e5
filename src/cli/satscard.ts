// What the SATSCARD's commands share.
import { AdvisedError, adviceOf } from '../base/advice.js';
import { suggestion, type Target } from '../base/command-wording.js';
import { type ErrorCode, TapstackError } from '../base/errors.js';
import type { Invocation } from './command.js';

const interruptions: readonly ErrorCode[] = ['card-lifted', 'timeout'];

/** The value of `--slot`. The card says how many it has. */
export function slotOption(invocation: Invocation): number | undefined {
  const text = invocation.text('slot');
  if (text === undefined) return undefined;
  if (/^\d{1,3}$/.test(text)) return Number(text);
  throw new TapstackError('usage', `--slot takes the number of a slot, counted from 1, not "${text}".`);
}

/** Runs a job that changes a slot. If it is cut off, the error says that running it again is safe. */
export async function finishable<T>(job: Promise<T>): Promise<T> {
  try {
    return await job;
  } catch (error) {
    if (!(error instanceof TapstackError) || !interruptions.includes(error.code)) throw error;
    const again = 'Run the same command again: it finishes with the same slot, and opens no other.';
    throw new AdvisedError(error.code, error.message, ...adviceOf(error), again);
  }
}

/** The commands that begin to move the coins out of an unsealed slot, as rows for `fields`. */
export function waysOut(target: Target, slot: number): Record<string, string> {
  const command = ['slot-key', '--slot', String(slot)] as const;
  return {
    'Phone wallet': suggestion(target, ...command, '--reveal', '--qr'),
    'Watch-only wallet': suggestion(target, ...command),
  };
}
