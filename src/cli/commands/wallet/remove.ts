import { previewRemoval, removeShownWallet } from '../../../operations/facade.js';
import type { Invocation, Outcome } from '../../command.js';

/** The descriptor may be the only copy, so it is dropped only once it has been written out. */
export async function run(invocation: Invocation): Promise<Outcome> {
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
