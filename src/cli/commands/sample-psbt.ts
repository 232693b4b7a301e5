import { samplePsbt, writeUserFile } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { pinSource } from '../pin-sources.js';
import { slotOption } from '../satscard.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const psbt = await samplePsbt(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    slot: slotOption(invocation),
  });
  const output = invocation.text('output') ?? '-';
  const file = output === '-' ? null : writeUserFile(output, psbt, { force: invocation.flag('force') });
  return { json: { psbt, file }, text: file ? `Saved the sample as ${file}.` : psbt };
}
