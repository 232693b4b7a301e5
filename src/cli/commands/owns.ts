import { findAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [address = ''] = invocation.args;
  const found = await findAddress(await invocation.context(), {
    ...invocation.job,
    address,
    range: invocation.integer('range', 1_000_000),
  });
  const kind = found.change ? 'change' : 'receive';
  const owner = found.wallet === undefined ? found.ident : `the wallet "${found.wallet}"`;
  return {
    json: found,
    text: `It is yours: ${kind} address ${found.index} of ${owner}, at ${found.path}.`,
    warnings: found.warnings,
  };
}
