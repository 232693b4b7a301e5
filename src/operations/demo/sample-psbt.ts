import { TapstackError } from '../../base/errors.js';
import { samplePsbtFor } from '../../bitcoin/sample-psbt.js';
import type { AccountRequest } from '../accounts/find-account.js';
import { findAccount } from '../accounts/find-account.js';
import type { Context } from '../context.js';

/** A PSBT in base64 for the demo card, once it is set up: three made-up coins, a payment and change. */
export async function samplePsbt(context: Context, request: AccountRequest = {}): Promise<string> {
  if (!context.demo) {
    throw new TapstackError('usage', 'The sample PSBT is only for the demo card.', 'Use the demo.', 'Add --demo.');
  }
  return samplePsbtFor((await findAccount(context, request, 'single-key')).account);
}
