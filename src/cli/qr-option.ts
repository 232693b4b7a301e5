import { existsSync } from 'node:fs';
import { qrWallets } from '../operations/facade.js';
import type { Invocation, Outcome, QrOutcome } from './command.js';
import type { OptionDefinition } from './global-options.js';

const formats = ['bbqr', 'ur'];

/** Runs a command, and with `--qr` or `--qr-for` shows its result as a QR code too. Otherwise none of that code is loaded. */
export async function withQrOption(invocation: Invocation, run: () => Promise<QrOutcome>): Promise<Outcome> {
  if (!wantsQr(invocation)) return run();
  const { runAndShowQr } = await import('./show-qr.js');
  return runAndShowQr(invocation, run);
}

function wantsQr(invocation: Invocation): boolean {
  return invocation.flag('qr') || (invocation.text('qr') ?? invocation.text('qrFor')) !== undefined;
}

/** Moves a bare `--qr` behind the arguments, so that the file in `sign --qr payment.psbt` is not taken for a format. */
export function withQrLast(argv: readonly string[]): readonly string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const at = argv.indexOf('--qr');
  if (at < 0 || at >= end || !namesFile(argv[at + 1] ?? '')) return argv;
  return argv.toSpliced(end, 0, '--qr').toSpliced(at, 1);
}

// Any other word stays where it is, so that a mistyped format is reported as one.
function namesFile(word: string): boolean {
  if (word.startsWith('-')) return word === '-';
  return !formats.includes(word.toLowerCase()) && (/[./\\]/.test(word) || existsSync(word));
}

/** The options that `withQrOption` reads. */
export const qrOptions: readonly OptionDefinition[] = [
  { flags: '--qr [format]', description: 'also show it as a QR code, animated if need be', choices: formats },
  { flags: '--qr-for <wallet>', description: 'also show it as the QR code that this wallet reads', choices: qrWallets },
];
