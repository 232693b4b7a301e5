import { qrLines, qrMatrix } from '../../base/qr-code.js';
import { getAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const result = await getAddress(await invocation.context(), {
    ...invocation.job,
    pin: pinSource(invocation),
    path: invocation.text('path'),
    index: invocation.integer('index', 2 ** 31 - 1),
    change: invocation.flag('change'),
  });
  // The address may come from a remembered card and not the one on the reader, so say whose it is.
  if (!invocation.globals.json) invocation.note(`${result.path} of ${result.ident}:`);
  const code = invocation.flag('qr') ? drawQr(result.address, invocation.globals.theme) : [];
  return { json: result, raw: `${[...code, result.address].join('\n')}\n`, warnings: result.warnings };
}

/** Black on white from the fixed part of the palette, which no colour scheme changes. */
function drawQr(address: string, theme: string | undefined): string[] {
  const matrix = qrMatrix(address);
  const hasColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  if (hasColour) return qrLines(matrix).map((line) => `\x1b[38;5;16;48;5;231m${line}\x1b[0m`);
  const isLight = theme === 'light' || (theme !== 'dark' && /;(7|15)$/.test(process.env.COLORFGBG ?? ''));
  return qrLines(matrix, isLight ? 'dark' : 'light');
}
