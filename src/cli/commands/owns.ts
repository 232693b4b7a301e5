import { findAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  // An address that was pasted in groups, with no quotes, arrives as several arguments.
  const address = invocation.args.join(' ');
  const found = await findAddress(await invocation.context(), {
    ...invocation.job,
    address,
    range: invocation.integer('range', 1_000_000),
  });
  const kind = found.change ? 'change' : 'receive';
  const owner = found.wallet === undefined ? found.ident : `the wallet "${found.wallet}"`;
  const place =
    found.slot === undefined
      ? `${kind} address ${found.index} of ${owner}, at ${found.path}`
      : `slot ${found.slot} of the SATSCARD ${owner}`;
  return { json: found, text: `It is yours: ${place}.`, warnings: found.warnings };
}
