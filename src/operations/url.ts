import type { TapUrl } from '../card/tap-url.js';
import type { Context } from './context.js';
import type { Job } from './job.js';
import { withCard } from './with-card.js';

/** Reads and verifies the URL that a phone would open on a tap. It needs no PIN. */
export function readTapUrl(context: Context, job: Job = {}): Promise<TapUrl> {
  return withCard(context, job, (card) => card.tapUrl());
}
