import type { Context } from './context.js';
import type { Job } from './job.js';
import { waitOutLockout, withCard } from './with-card.js';

/** A card that will look at a PIN again. */
export type Unlocked = {
  readonly ident: string;
  /** 0 if it was not locked. */
  readonly waitedSeconds: number;
};

/** Waits out the lockout that follows three wrong PINs. It needs no PIN. */
export function unlockCard(context: Context, job: Job = {}): Promise<Unlocked> {
  return withCard(context, job, async (card) => ({
    ident: card.ident,
    waitedSeconds: await waitOutLockout(card, job),
  }));
}
