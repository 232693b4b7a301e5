import { suggestion } from '../../../base/command-wording.js';
import { listWallets } from '../../../operations/facade.js';
import type { Invocation, Outcome } from '../../command.js';
import { walletText } from '../../wallet-text.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const wallets = listWallets(context);
  const warnings = [...new Set(wallets.flatMap((wallet) => wallet.warnings))];
  const none = `No wallet is registered for ${context.chain}. Use ${suggestion(invocation.globals.connection, 'wallet', 'add', 'FILE')}.`;
  return { json: { wallets, warnings }, text: wallets.map(walletText).join('\n\n') || none, warnings };
}
