import { TapstackError } from '../../base/errors.js';
import { readSlotKey, sweepingSteps } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';
import { pinSource } from '../pin-sources.js';
import { slotOption } from '../satscard.js';
import { drawQr } from '../show-qr.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [reveal, qr] = [invocation.flag('reveal'), invocation.flag('qr')];
  if (qr && !reveal) {
    const message = "This QR code holds the slot's private key, and whoever sees it can take the coins.";
    throw new TapstackError('usage', message, 'To show it, add --reveal.');
  }
  const key = await readSlotKey(await invocation.context(), {
    ...invocation.job,
    slot: slotOption(invocation) ?? 0,
    pin: pinSource(invocation),
    reveal,
  });
  const text = fields({
    Slot: `${key.slot} of ${key.ident}, ${key.state}`,
    Address: key.address,
    Descriptor: key.descriptor,
    'Private key':
      key.wif ??
      (key.state === 'unsealed' ? 'hidden: add --reveal to show it, and --qr for a phone wallet' : undefined),
    'For Electrum': key.wif && `p2wpkh:${key.wif}`,
  });
  const { wif, warnings } = key;
  if (!qr || wif === undefined) return { json: key, text, warnings };
  // A wallet sweeps only a plain code, so it is never split.
  const code = drawQr(wif, invocation.globals.theme);
  const steps = [
    sweepingSteps,
    'Then clear this terminal and its scrollback. Whoever sees the code can take the coins.',
  ];
  return {
    json: { ...key, qr: { format: 'plain', frames: [wif] } },
    raw: `${[text, '', ...code, ...steps].join('\n')}\n`,
    warnings,
  };
}
