import { TapstackError } from '../base/errors.js';
import { qrLines, qrMatrix, withoutStripes } from '../base/qr-code.js';
import {
  parseQrWallet,
  type QrCodes,
  type QrFormat,
  type QrOptions,
  qrCodesFor,
  qrFormats,
  smallestQrSize,
  whyNoQrCode,
} from '../operations/facade.js';
import type { Invocation, Outcome, QrOutcome } from './command.js';
import { openKeyboard } from './terminal-prompt.js';

const MARGIN = 4;
const PIPE_MODULES = 72;

/** Runs a command and shows its result as a QR code. The usual result is printed first, so nothing can lose it. */
export async function runAndShowQr(invocation: Invocation, run: () => Promise<QrOutcome>): Promise<Outcome> {
  const options = parseQrOptions(invocation);
  const { qr: content, ...outcome } = await run();
  const { json, theme, connection } = invocation.globals;
  const whyNot = (): string => whyNoQrCode(content, options, windowFor);
  if (json) {
    const codes = qrCodesFor(content, options);
    const fields = Array.isArray(outcome.json) ? { descriptors: outcome.json } : outcome.json;
    if (!codes) invocation.warn(whyNot());
    return { ...outcome, json: { ...fields, qr: codes ? { format: codes.format, frames: codes.frames } : null } };
  }

  invocation.print(outcome.raw instanceof Uint8Array ? { ...outcome, raw: `${content.text}\n` } : outcome);
  const { isTTY, columns, rows } = process.stdout;
  // One row is left for the shell's prompt. A pipe has no size, so there a code may grow if it must.
  const maxModules =
    isTTY && columns > 0
      ? Math.min(columns, 2 * (rows - 1)) - 2 * MARGIN
      : Math.max(PIPE_MODULES, smallestQrSize(content, options) ?? 0);
  const codes = qrCodesFor(content, { ...options, maxModules });
  // A script may have a terminal, so `--qr` prints a single frame and waits for no key.
  const wantsWindow = options.wallet !== undefined || codes?.length !== 1;
  const keyboard = wantsWindow && isTTY && process.env.TERM !== 'dumb' ? openKeyboard() : undefined;
  if (!keyboard) return codes ? { raw: drawAll(codes, theme) } : { warnings: [whyNot()] };
  try {
    const { showQr } = await import('../app/run-app.js');
    await showQr({ ...options, content, warnings: outcome.warnings ?? [] }, { ...connection, theme }, keyboard);
    return {};
  } finally {
    keyboard.destroy();
  }
}

function windowFor(modules: number): string {
  const side = modules + 2 * MARGIN;
  return `${side} columns and ${Math.ceil(side / 2) + 1} rows`;
}

function parseQrOptions(invocation: Invocation): Pick<QrOptions, 'format' | 'wallet'> {
  const [format, wallet] = [parseQrFormat(invocation.text('qr')), invocation.text('qrFor')];
  if (wallet === undefined) return { format };
  if (format === undefined) return { wallet: parseQrWallet(wallet) };
  throw new TapstackError('usage', '--qr-for chooses the format that the wallet reads.', `Leave out --qr ${format}.`);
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

/** An address's QR code, as lines of text. */
export function drawQr(address: string, theme: string | undefined): string[] {
  return drawMatrix(qrMatrix(address), theme);
}

/** Black on white from the fixed part of the palette, which no colour scheme changes. */
function drawMatrix(matrix: readonly (readonly boolean[])[], theme: string | undefined): string[] {
  const hasColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  if (hasColour) return qrLines(matrix).map((line) => `\x1b[38;5;16;48;5;231m${withoutStripes(line)}\x1b[0m`);
  const isLight = theme === 'light' || (theme !== 'dark' && /;(7|15)$/.test(process.env.COLORFGBG ?? ''));
  return qrLines(matrix, isLight ? 'dark' : 'light');
}
