import { readSlotKey } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { pinSource } from '../pin-sources.js';
import { slotOption } from '../satscard.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const key = await readSlotKey(await invocation.context(), {
    ...invocation.job,
    slot: slotOption(invocation) ?? 0,
    pin: pinSource(invocation),
    reveal: invocation.flag('reveal'),
  });
  const text = fields({
    Slot: `${key.slot} of ${key.ident}, ${key.state}`,
    Address: key.address,
    Descriptor: key.descriptor,
    'Private key': key.wif ?? (key.state === 'unsealed' ? 'hidden: add --reveal to show it' : undefined),
    'For Electrum': key.wif && `p2wpkh:${key.wif}`,
  });
  return { json: key, text, warnings: key.warnings };
}
