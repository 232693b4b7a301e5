import { getWallet } from '../../../operations/facade.js';
import type { Invocation, Outcome } from '../../command.js';
import { walletText } from '../../wallet-text.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [name = ''] = invocation.args;
  const wallet = getWallet(await invocation.context(), name);
  return { json: wallet, text: `${walletText(wallet)}\n\n${wallet.descriptor}`, warnings: wallet.warnings };
}
