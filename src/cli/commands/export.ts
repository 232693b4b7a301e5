import { exportWallet, parseExportFormat } from '../../operations/facade.js';
import type { Invocation, Outcome, QrOutcome } from '../command.js';
import { pinSource } from '../pin-sources.js';
import { withQrOption } from '../qr-option.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return withQrOption(invocation, () => exportFile(invocation));
}

async function exportFile(invocation: Invocation): Promise<QrOutcome> {
  const output = invocation.text('output');
  const { text, ...result } = await exportWallet(await invocation.context(), {
    ...invocation.job,
    format: parseExportFormat(invocation.text('format') ?? ''),
    pin: pinSource(invocation),
    path: invocation.text('path'),
    file: output === '-' ? undefined : output,
    force: invocation.flag('force'),
  });
  const { ident, path, file, warnings } = result;
  const qr = { kind: 'text', text } as const;
  if (file) return { json: result, text: `Saved ${path} of ${ident} as ${file}.`, warnings, qr };
  if (!invocation.globals.json) invocation.note(`${path} of ${ident}:`);
  const json = result.format === 'descriptors' ? { ...result, descriptors: text.trim().split('\n') } : JSON.parse(text);
  return { json, raw: text, warnings, qr };
}
