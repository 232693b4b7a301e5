import { setImmediate as nextTurn } from 'node:timers/promises';
import { AdvisedError } from '../../base/advice.js';
import { fromHex, sameBytes } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { createDeriver, type Deriver } from '../../bitcoin/account.js';
import { addressOfScript, bareAddress, scriptOfAddress } from '../../bitcoin/address.js';
import { counted, formatCount } from '../../bitcoin/amount.js';
import { formatPath } from '../../bitcoin/path.js';
import { singleKeyScript, witnessProgramScript } from '../../bitcoin/script.js';
import { isMultisigPath, isTaprootPath, singleKeyTypeOf } from '../../bitcoin/script-type.js';
import { branchCount } from '../../bitcoin/wallet/wallet-descriptor.js';
import { walletScriptAt } from '../../bitcoin/wallet/wallet-script.js';
import { release } from '../accounts/release.js';
import { type Context, identMatches } from '../context.js';
import { type Job, type Warned, withWarnings } from '../job.js';
import { filesOf } from '../state/files.js';
import { rememberedKeys } from '../state/remembered-cards.js';
import { knownWallets } from '../wallets/registered.js';
import { getWalletAddress } from './wallets.js';

/** Which address to look for. */
export type OwnsRequest = Job & {
  /** It may be in groups, or be a `bitcoin:` link. */
  readonly address: string;
  /** How many receive addresses, and as many for change, to search in each account and wallet. Default: 1,000. */
  readonly range?: number | undefined;
};

/** Where an address was found. */
export type OwnedAddress = Warned & {
  readonly address: string;
  /** The whole path of your key in it. */
  readonly path: string;
  readonly index: number;
  readonly change: boolean;
  /** The registered wallet that it belongs to, if it belongs to one. */
  readonly wallet?: string;
  /** Otherwise, the card whose account it is in. */
  readonly ident?: string;
  /** If that card is a SATSCARD, the unsealed slot, counted from 1. Its one key is at `m/0`, with index 0. */
  readonly slot?: number;
};

/** The addresses of one account or wallet. */
type Range = {
  readonly branches: number;
  scriptAt(branch: number, index: number, derive: Deriver): Uint8Array;
  found(branch: number, index: number): Pick<OwnedAddress, 'path' | 'wallet' | 'ident' | 'warnings'>;
};

const usualRange = 1_000;
const indexesPerTurn = 50;

/** Searches every remembered account, wallet and unsealed slot for an address, with no card. Fails with `refused` if none has it. */
export async function findAddress(context: Context, request: OwnsRequest): Promise<OwnedAddress> {
  const { range = usualRange, signal } = request;
  if (!Number.isInteger(range) || range < 1)
    throw new TapstackError('usage', 'The range must be a whole number, from 1.');
  const script = scriptOfAddress(request.address);
  const address = addressOfScript(script, context.chain) ?? '';
  if (address.toLowerCase() !== bareAddress(request.address).toLowerCase()) {
    const message = `That address is for another network than ${context.chain}.`;
    throw new AdvisedError('refused', message, { code: 'use-network' });
  }

  const satscards = Object.entries(filesOf(context).satscards.read()).filter(([ident]) =>
    identMatches(ident, context.card),
  );
  for (const [ident, { unsealed }] of satscards) {
    const slot = unsealed.find(({ keyHash }) => sameBytes(witnessProgramScript(0, fromHex(keyHash)), script));
    if (slot) return ownedSlot(context, { ident, address, slot: slot.index + 1 });
  }

  const [wallets, accounts] = [walletRanges(context), accountRanges(context)];
  // Each type of address has a script of its own length.
  const candidates = [...wallets, ...accounts].filter(
    ({ scriptAt }) => scriptAt(0, 0, createDeriver()).length === script.length,
  );
  // Low indexes are by far the most likely, so all ranges advance together.
  for (let start = 0; start < range && candidates.length > 0; start += indexesPerTurn) {
    const derive = createDeriver();
    for (let index = start; index < Math.min(start + indexesPerTurn, range); index++) {
      for (const { branches, scriptAt, found } of candidates) {
        const branch = [0, 1].slice(0, branches).find((at) => sameBytes(scriptAt(at, index, derive), script));
        if (branch !== undefined) return { ...found(branch, index), address, index, change: branch === 1 };
      }
    }
    request.onProgress?.({ done: Math.min(start + indexesPerTurn, range), total: range });
    await nextTurn();
    if (signal?.aborted) throw new TapstackError('cancelled', 'Cancelled.');
  }
  const searched = `${counted(accounts.length, 'single-key account')} and ${counted(wallets.length, 'wallet')}`;
  const slots =
    satscards.length > 0 ? ' Nor is it a slot that was seen unsealed. To check a sealed slot, tap its SATSCARD.' : '';
  throw new AdvisedError(
    'refused',
    `That address is not among the first ${formatCount(range)} receive and change addresses of ${searched}.${slots}`,
    { code: 'widen-search' },
  );
}

function ownedSlot(context: Context, found: { ident: string; address: string; slot: number }): OwnedAddress {
  const warning = `Slot ${found.slot} is unsealed, so others may know its private key. Send it no coins.`;
  return withWarnings(release(context, found, { ...found, path: 'm/0', index: 0, change: false }), [warning]);
}

function walletRanges(context: Context): Range[] {
  return knownWallets(context).map(({ name, descriptor }) => ({
    branches: branchCount(descriptor),
    scriptAt: (branch, index, derive) => walletScriptAt(descriptor, branch, index, derive).script,
    found: (branch, index) => getWalletAddress(context, { wallet: name, index, change: branch === 1 }),
  }));
}

function accountRanges(context: Context): Range[] {
  return rememberedKeys(context).flatMap(({ ident, accounts }) =>
    accounts
      .filter(({ path }) => !isMultisigPath(path) && !isTaprootPath(path))
      .map((account) => ({
        branches: 2,
        scriptAt: (branch, index, derive) =>
          singleKeyScript(singleKeyTypeOf(account.path), derive(account, [branch, index])),
        found: (branch, index) =>
          release(
            context,
            { ident, path: account.path },
            { ident, path: formatPath([...account.path, branch, index]) },
          ),
      })),
  );
}
