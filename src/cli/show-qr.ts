import { TapstackError } from '../base/errors.js';
import { type QrCodes, type QrFormat, qrCodesFor, qrFormats } from '../operations/facade.js';
import type { Invocation, Outcome } from './command.js';
import { drawMatrix } from './draw-qr.js';
import type { QrOutcome } from './qr-option.js';
import { openKeyboard } from './terminal-prompt.js';

const MARGIN = 4;
const tooLarge = 'It is too large for a QR code. Pass it on as a file.';

/** Runs a command and shows its result as a QR code. The usual result is printed first, so nothing can lose it. */
export async function runAndShowQr(invocation: Invocation, run: () => Promise<QrOutcome>): Promise<Outcome> {
  const format = parseQrFormat(invocation.text('qr'));
  const { qr: content, ...outcome } = await run();
  const { json, theme, connection } = invocation.globals;
  if (json) {
    const codes = qrCodesFor(content, { format });
    const fields = Array.isArray(outcome.json) ? { descriptors: outcome.json } : outcome.json;
    if (!codes) invocation.warn(tooLarge);
    return { ...outcome, json: { ...fields, qr: codes ? { format: codes.format, frames: codes.frames } : null } };
  }

  invocation.print(outcome.raw instanceof Uint8Array ? { ...outcome, raw: `${content.text}\n` } : outcome);
  const { isTTY, columns, rows } = process.stdout;
  // One row is left for the shell's prompt.
  const side = isTTY && columns > 0 ? Math.min(columns, 2 * (rows - 1)) : 80;
  const codes = qrCodesFor(content, { format, maxModules: side - 2 * MARGIN });
  const keyboard = codes?.length !== 1 && isTTY && process.env.TERM !== 'dumb' ? openKeyboard() : undefined;
  if (!keyboard) return codes ? { raw: drawAll(codes, theme) } : { warnings: [tooLarge] };
  try {
    const { showQr } = await import('../app/run-app.js');
    await showQr({ content, format, warnings: outcome.warnings ?? [] }, { ...connection, theme }, keyboard);
    return {};
  } finally {
    keyboard.destroy();
  }
}

function parseQrFormat(name: string | undefined): QrFormat | undefined {
  const format = qrFormats.find((known) => known === name?.toLowerCase());
  if (format || name === undefined) return format;
  throw new TapstackError('usage', `There is no QR format named "${name}".`, `Use ${qrFormats.join(' or ')}.`);
}

function drawAll(codes: QrCodes, theme: string | undefined): string {
  const lines = codes.frames.flatMap((_, index) => [
    ...(codes.length > 1 ? [`Frame ${index + 1} of ${codes.length}`] : []),
    ...drawMatrix(codes.at(index, MARGIN) ?? [], theme),
  ]);
  return `${lines.join('\n')}\n`;
}
