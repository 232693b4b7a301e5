import { AdvisedError, adviceOf } from '../base/advice.js';
import { type ErrorCode, TapstackError } from '../base/errors.js';
import { type Context, listUnfinished, type Unfinished } from '../operations/facade.js';

const interruptions: readonly ErrorCode[] = ['card-lifted', 'timeout', 'cancelled', 'no-reader', 'no-service'];
const unreadableReplies: readonly ErrorCode[] = ['bad-reply', 'card-error'];

/** Runs a journalled job. If it is cut off halfway, the error says how to finish it. */
export async function resumable<T>(context: Context, job: Unfinished['job'], work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof TapstackError)) throw error;
    const left = listUnfinished(context).find((unfinished) => unfinished.job === job);
    const lostReply = left?.pinInDoubt && unreadableReplies.includes(error.code);
    if (!left || !(lostReply || interruptions.includes(error.code))) throw error;
    const doubt = left.pinInDoubt ? [`${left.ident} may hold either PIN, so keep both.`] : [];
    const again = 'Run the same command with the same PINs to finish.';
    throw new AdvisedError(error.code, error.message, ...adviceOf(error), ...doubt, again);
  }
}
