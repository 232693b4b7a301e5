// How the command line shows a wallet, and asks whether to register it.
import { TapstackError } from '../base/errors.js';
import { type ListedWallet, wordWallet } from '../operations/facade.js';
import type { Invocation } from './command.js';
import { fields } from './output.js';
import { confirm } from './terminal-prompt.js';

export function walletText(wallet: ListedWallet): string {
  return fields(Object.fromEntries(wordWallet(wallet).map(({ name, value }) => [name, value])));
}

/** Shows a wallet with its warnings, and fails unless the owner says yes. `unattended` is the fix for a script. */
export async function approveWallet(
  invocation: Invocation,
  wallet: ListedWallet,
  { question, unattended }: { readonly question: string; readonly unattended: string },
): Promise<void> {
  const warnings = wallet.warnings.map((warning) => `Warning: ${warning}`);
  const answer = await confirm(invocation, [walletText(wallet), '', ...warnings, question].join('\n'));
  if (answer === undefined) {
    const message = 'There is no terminal on which to show the wallet and ask, so it was not registered.';
    throw new TapstackError('refused', message, unattended);
  }
  if (!answer) throw new TapstackError('cancelled', 'The wallet was not registered.');
}
