import { type AddedWallet, addWallet, previewWallet, readWalletFile } from '../../../operations/facade.js';
import type { Invocation, Outcome } from '../../command.js';
import { pinSource } from '../../pin-sources.js';
import { approveWallet, walletText } from '../../wallet-text.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [file = ''] = invocation.args;
  const context = await invocation.context();
  const { yes, pinFile } = invocation.globals;
  const source = await readWalletFile(file, invocation.job.signal);
  const pin = file === '-' && pinFile === '-' ? undefined : pinSource(invocation);
  const request = { ...invocation.job, source, name: invocation.text('name'), pin };
  if (yes) return outcomeOf(await addWallet(context, request));

  const shown = await previewWallet(context, request);
  if (shown.alreadyRegistered) return outcomeOf(shown);
  await approveWallet(invocation, shown, {
    question: 'Is this your wallet, with the same first address as in your coordinator?',
    unattended: "Add --yes, and compare the address that it prints with your coordinator's.",
  });
  const wallet = await addWallet(context, request);
  return { json: wallet, text: `Registered "${wallet.name}".` };
}

function outcomeOf(wallet: AddedWallet): Outcome {
  const { name, alreadyRegistered, warnings } = wallet;
  const result = alreadyRegistered ? `"${name}" was already registered, so nothing changed.` : `Registered "${name}".`;
  return { json: wallet, text: `${walletText(wallet)}\n\n${result}`, warnings };
}
