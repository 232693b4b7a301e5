import { TapstackError } from '../base/errors.js';
import { type Account, encodeXpub } from './account.js';
import { accountAddress } from './address.js';
import type { Chain } from './chain.js';
import { accountDescriptor, accountDescriptors, keyExpression } from './descriptor.js';
import type { ExportFormat } from './export-format.js';
import { formatPath, HARDENED, hardened, purposeOf } from './path.js';
import { isMultisigPath, type MultisigType, purposes, refuseTaprootPath, singleKeyTypeOf } from './script-type.js';

export type WalletFileOptions = {
  readonly chain: Chain;
  /** The card's name, for formats that have a place for one. */
  readonly label?: string | undefined;
};

const writers: Readonly<Record<ExportFormat, (account: Account, options: WalletFileOptions) => string>> = {
  descriptors: (account, { chain }) => Object.values(accountDescriptors(account, chain)).join('\n'),
  core: coreRequest,
  coldcard: coldcardJson,
  electrum: electrumWallet,
  multisig: multisigKey,
};

/** The text of a watch-only wallet file, ending in a line break. `multisig` needs a multisig account; the rest refuse one. */
export function walletFile(format: ExportFormat, account: Account, options: WalletFileOptions): string {
  refuseTaprootPath(account.path);
  return `${writers[format](account, options)}\n`;
}

// One line, as `bitcoin-cli -stdin` takes one argument a line. The card may have been used before, so Core is asked
// to scan from the start: "now" would hide older coins.
function coreRequest(account: Account, { chain }: WalletFileOptions): string {
  const { receive, change } = accountDescriptors(account, chain);
  return JSON.stringify([
    { desc: receive, active: true, internal: false, timestamp: 0 },
    { desc: change, active: true, internal: true, timestamp: 0 },
  ]);
}

// Sparrow reads `xfp`, and `name`, `deriv` and `xpub` under each key that starts with "bip".
function coldcardJson(account: Account, { chain }: WalletFileOptions): string {
  const type = singleKeyTypeOf(account.path);
  return indented({
    chain: chain === 'main' ? 'BTC' : chain === 'regtest' ? 'XRT' : 'XTN',
    xfp: account.fingerprint.toUpperCase(),
    account: (account.path[2] ?? 0) % HARDENED,
    [`bip${purposes[type]}`]: {
      name: type,
      deriv: apostrophePath(account),
      xpub: encodeXpub(account, chain),
      _pub: encodeXpub(account, chain, type),
      desc: accountDescriptor(account, chain, '<0;1>'),
      first: accountAddress(account, chain).address,
    },
  });
}

// Electrum upgrades old wallet files and refuses newer ones, so this is version 20, the first to hold a key's origin.
function electrumWallet(account: Account, { chain, label }: WalletFileOptions): string {
  return indented({
    seed_version: 20,
    wallet_type: 'standard',
    use_encryption: false,
    keystore: {
      type: 'bip32',
      xpub: encodeXpub(account, chain, singleKeyTypeOf(account.path)),
      xprv: null,
      derivation: apostrophePath(account),
      root_fingerprint: account.fingerprint,
      label: label ?? 'TAPSIGNER',
    },
  });
}

// The layout of a Coldcard's multisig key file, plus the key expression that descriptor wallets take.
function multisigKey(account: Account, { chain }: WalletFileOptions): string {
  if (!isMultisigPath(account.path)) {
    throw new TapstackError(
      'refused',
      `${formatPath(account.path)} is not a multisig account, and a key should not serve two wallets.`,
      'Use a BIP-48 path, such as m/48h/0h/0h/2h.',
    );
  }
  const isNested = purposeOf(account.path) === 48 && account.path[3] === hardened(1);
  const type: MultisigType = purposeOf(account.path) === 45 ? 'p2sh' : isNested ? 'p2sh-p2wsh' : 'p2wsh';
  const name = type.replace('-', '_');
  return indented({
    xfp: account.fingerprint.toUpperCase(),
    account: String((account.path[2] ?? 0) % HARDENED),
    [`${name}_deriv`]: apostrophePath(account),
    [name]: encodeXpub(account, chain, type),
    [`${name}_key_exp`]: keyExpression(account, chain),
  });
}

// Older importers know only the apostrophe.
function apostrophePath(account: Account): string {
  return formatPath(account.path).replaceAll('h', "'");
}

function indented(value: object): string {
  return JSON.stringify(value, null, 2);
}
