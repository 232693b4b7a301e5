import { AdvisedError } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { samplePsbtFor, sampleSweepFor, sampleWalletPsbtFor } from '../../bitcoin/sample-psbt.js';
import { type AccountRequest, findAccount } from '../accounts/find-account.js';
import type { Context } from '../context.js';
import { knownWallet } from '../wallets/registered.js';
import { demoSlotKeys } from './demo.js';

/**
 * A PSBT in base64 for the demo card, once it is set up: three made-up coins, a payment and change.
 * With `slot`, it sweeps that slot of the demo's SATSCARD instead.
 */
export async function samplePsbt(
  context: Context,
  request: AccountRequest & { readonly slot?: number | undefined } = {},
): Promise<string> {
  refuseOutsideDemo(context);
  if (request.slot !== undefined) {
    const key = demoSlotKeys(context)[request.slot - 1];
    if (!key) throw new TapstackError('refused', `The demo SATSCARD has no key in slot ${request.slot}.`);
    return sampleSweepFor(key);
  }
  return samplePsbtFor((await findAccount(context, request, 'single-key')).account);
}

/** The same payment from a wallet that is registered in the demo. */
export function sampleWalletPsbt(context: Context, name: string): string {
  refuseOutsideDemo(context);
  return sampleWalletPsbtFor(knownWallet(context, name).descriptor);
}

function refuseOutsideDemo({ demo }: Context): void {
  if (!demo) throw new AdvisedError('usage', 'The sample PSBT is only for the demo card.', { code: 'use-demo' });
}
