// The commands that show an address and find one.
import { TapstackError } from '../../base/errors.js';
import { findAddress, getAddress, getWalletAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { pinSource } from '../pin-sources.js';

export async function address(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const [wallet, path] = [invocation.text('wallet'), invocation.text('path')];
  if (wallet !== undefined && path !== undefined) {
    throw new TapstackError('usage', 'A registered wallet has its own paths.', 'Give --wallet or --path, not both.');
  }
  const place = { index: invocation.integer('index', 2 ** 31 - 1), change: invocation.flag('change') };
  const result =
    wallet === undefined
      ? await getAddress(context, { ...invocation.job, ...place, path, pin: pinSource(invocation) })
      : getWalletAddress(context, { ...place, wallet });
  // The address may come from a remembered card and not the one on the reader, so say whose it is.
  const owner = 'ident' in result ? result.ident : `the wallet "${result.wallet}"`;
  if (!invocation.globals.json) invocation.note(`${result.path} of ${owner}:`);
  const code = invocation.flag('qr')
    ? (await import('../show-qr.js')).drawQr(result.address, invocation.globals.theme)
    : [];
  return { json: result, raw: `${[...code, result.address].join('\n')}\n`, warnings: result.warnings };
}

export async function owns(invocation: Invocation): Promise<Outcome> {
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
