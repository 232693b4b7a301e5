import { exportRegisteredWallet, parseWalletFormat } from '../../../operations/facade.js';
import type { Invocation, Outcome, QrOutcome } from '../../command.js';
import { withQrOption } from '../../qr-option.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return withQrOption(invocation, () => exportFile(invocation));
}

async function exportFile(invocation: Invocation): Promise<QrOutcome> {
  const [name = ''] = invocation.args;
  const output = invocation.text('output');
  const result = exportRegisteredWallet(await invocation.context(), {
    wallet: name,
    format: parseWalletFormat(invocation.text('format') ?? 'descriptor'),
    file: output === '-' ? undefined : output,
    force: invocation.flag('force'),
  });
  const { wallet, text, file, address, warnings } = result;
  const outcome = { json: result, warnings, qr: { kind: 'text', text } } as const;
  if (!file) return { ...outcome, raw: text };
  return {
    ...outcome,
    text: `Saved "${wallet}" as ${file}.\nThe other program must show this first address: ${address}`,
  };
}
