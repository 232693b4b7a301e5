import { AdvisedError } from '../../base/advice.js';
import { suggestion } from '../../base/command-wording.js';
import { TapstackError } from '../../base/errors.js';
import {
  addWallet,
  getWallet,
  type ListedWallet,
  listWallets,
  previewWallet,
  readWalletFile,
  removeWallet,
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
  const wallet = action === 'show' ? getWallet(context, subject) : removeWallet(context, subject);
  const descriptor = wallet.descriptor ? `\n\n${wallet.descriptor}` : '';
  const removed = `Removed "${wallet.name}".${descriptor && ' This descriptor registers it again:'}`;
  return {
    json: wallet,
    text: (action === 'show' ? walletText(wallet) : removed) + descriptor,
    warnings: wallet.warnings,
  };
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
