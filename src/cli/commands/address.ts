import { TapstackError } from '../../base/errors.js';
import { getAddress, getWalletAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { drawQr } from '../draw-qr.js';
import { pinSource } from '../pin-sources.js';

export async function run(invocation: Invocation): Promise<Outcome> {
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
  const code = invocation.flag('qr') ? drawQr(result.address, invocation.globals.theme) : [];
  return { json: result, raw: `${[...code, result.address].join('\n')}\n`, warnings: result.warnings };
}
