// The actions that list, show and remove registered wallets.
import { suggestion } from '../../../base/command-wording.js';
import { getWallet, listWallets, previewRemoval, removeShownWallet } from '../../../operations/facade.js';
import type { Invocation, Outcome } from '../../command.js';
import { walletText } from '../../wallet-text.js';

export async function list(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const wallets = listWallets(context);
  const warnings = [...new Set(wallets.flatMap((wallet) => wallet.warnings))];
  const none = `No wallet is registered for ${context.chain}. Use ${suggestion(invocation.globals.connection, 'wallet', 'add', 'FILE')}.`;
  return { json: { wallets, warnings }, text: wallets.map(walletText).join('\n\n') || none, warnings };
}

export async function show(invocation: Invocation): Promise<Outcome> {
  const [name = ''] = invocation.args;
  const wallet = getWallet(await invocation.context(), name);
  return { json: wallet, text: `${walletText(wallet)}\n\n${wallet.descriptor}`, warnings: wallet.warnings };
}

/** The descriptor may be the only copy, so it is dropped only once it has been written out. */
export async function remove(invocation: Invocation): Promise<Outcome> {
  const [name = ''] = invocation.args;
  const context = await invocation.context();
  const wallet = previewRemoval(context, name);
  const text = `Keep this descriptor. The coins of "${wallet.name}" cannot be spent without it:\n\n${wallet.descriptor}`;
  invocation.print({ json: wallet, text, warnings: wallet.warnings });
  // An empty write ends after those before it, and fails if they did.
  const failure = await new Promise((resolve) => process.stdout.write('', resolve));
  if (failure) {
    invocation.warn(`"${wallet.name}" was not removed, because its descriptor could not be printed.`);
    return { exitCode: 1 };
  }
  removeShownWallet(context, wallet);
  invocation.note(`Removed "${wallet.name}".`);
  return {};
}
