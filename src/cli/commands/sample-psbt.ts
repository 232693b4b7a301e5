import { TapstackError } from '../../base/errors.js';
import { samplePsbt, sampleWalletPsbt, writeUserFile } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { pinSource } from '../pin-sources.js';
import { slotOption } from '../satscard.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const [wallet, slot] = [invocation.text('wallet'), slotOption(invocation)];
  if (wallet !== undefined && slot !== undefined) {
    throw new TapstackError('usage', 'A sample spends from a wallet or from a slot.', 'Give --wallet or --slot.');
  }
  const psbt =
    wallet === undefined
      ? await samplePsbt(context, { ...invocation.job, pin: pinSource(invocation), slot })
      : sampleWalletPsbt(context, wallet);
  const output = invocation.text('output') ?? '-';
  const file = output === '-' ? null : writeUserFile(output, psbt, { force: invocation.flag('force') });
  return { json: { psbt, file }, text: file ? `Saved the sample as ${file}.` : psbt };
}
