import { AdvisedError } from '../../base/advice.js';
import { suggestion } from '../../base/command-wording.js';
import { TapstackError } from '../../base/errors.js';
import {
  addWallet,
  getWallet,
  type ListedWallet,
  listWallets,
  previewRemoval,
  previewWallet,
  readWalletFile,
  removeShownWallet,
  wordWallet,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { pinSource } from '../pin-sources.js';
import { confirm } from '../terminal-prompt.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [action, subject] = invocation.args;
  if (action !== 'add' && invocation.text('name') !== undefined) {
    throw new AdvisedError('usage', '--name is only for "wallet add".', { code: 'read-help', command: 'wallet' });
  }
  if ((action === 'list') !== (subject === undefined)) {
    const wanted = action === 'list' ? 'no argument' : action === 'add' ? "the wallet's file" : "the wallet's name";
    throw new AdvisedError('usage', `"wallet ${action}" takes ${wanted}.`, { code: 'read-help', command: 'wallet' });
  }
  const context = await invocation.context();
  if (subject === undefined) {
    const wallets = listWallets(context);
    const warnings = [...new Set(wallets.flatMap((wallet) => wallet.warnings))];
    const none = `No wallet is registered for ${context.chain}. Use ${suggestion(invocation.globals.connection, 'wallet', 'add', 'FILE')}.`;
    return { json: { wallets, warnings }, text: wallets.map(walletText).join('\n\n') || none, warnings };
  }
  if (action === 'add') return add(invocation, subject);
  if (action === 'remove') return remove(invocation, subject);
  const wallet = getWallet(context, subject);
  return { json: wallet, text: `${walletText(wallet)}\n\n${wallet.descriptor}`, warnings: wallet.warnings };
}

/** The descriptor may be the only copy, so it is dropped only once it has been written out. */
async function remove(invocation: Invocation, name: string): Promise<Outcome> {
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

async function add(invocation: Invocation, file: string): Promise<Outcome> {
  const context = await invocation.context();
  const { yes, pinFile } = invocation.globals;
  const source = await readWalletFile(file, invocation.job.signal);
  const pin = file === '-' && pinFile === '-' ? undefined : pinSource(invocation);
  const request = { ...invocation.job, source, name: invocation.text('name'), pin };
  if (yes) {
    const wallet = await addWallet(context, request);
    return { json: wallet, text: `${walletText(wallet)}\n\nRegistered "${wallet.name}".`, warnings: wallet.warnings };
  }

  const shown = await previewWallet(context, request);
  const lines = [walletText(shown), '', ...shown.warnings.map((warning) => `Warning: ${warning}`)];
  const answer = await confirm(
    invocation,
    [...lines, 'Is this your wallet, with the same first address as in your coordinator?'].join('\n'),
  );
  if (answer === undefined) {
    const message = 'There is no terminal on which to show the wallet and ask, so it was not registered.';
    throw new TapstackError(
      'refused',
      message,
      "Add --yes, and compare the address that it prints with your coordinator's.",
    );
  }
  if (!answer) throw new TapstackError('cancelled', 'The wallet was not registered.');
  const wallet = await addWallet(context, request);
  return { json: wallet, text: `Registered "${wallet.name}".` };
}

function walletText(wallet: ListedWallet): string {
  return fields(Object.fromEntries(wordWallet(wallet).map(({ name, value }) => [name, value])));
}
