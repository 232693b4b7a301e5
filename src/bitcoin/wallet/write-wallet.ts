// Writes a wallet for other programs. Most formats leave much unsaid, and their readers fill it in. A wallet that
// differs from what they assume is refused, because they would show other addresses without a word.
import { TapstackError } from '../../base/errors.js';
import { slip132Form } from '../account.js';
import type { Chain } from '../chain.js';
import { formatPath, type Path } from '../path.js';
import { type WalletFormat, walletFormatInfo } from '../wallet-format.js';
import { branchCount, type WalletDescriptor, wrapped, writeWalletDescriptor } from './wallet-descriptor.js';
import { fitsOrigin, hasUsualBranches, stepsOf, type WalletKey } from './wallet-key.js';
import { walletAddress } from './wallet-script.js';
import { flawOf } from './wallet-warnings.js';

type Wallet = { readonly name: string; readonly descriptor: WalletDescriptor };

/** Says what a wallet has that a format cannot hold, if it has it. */
type Limit = (descriptor: WalletDescriptor) => string | false;

const MAX_SIGNERS = 15;
const MAX_COLDCARD_NAME = 20;

const noMiniscript: Limit = ({ form }) => form === 'miniscript' && 'it uses miniscript';
const noSingleKey: Limit = ({ form }) => form === 'single' && 'it has a single key';
const sortedKeys: Limit = (descriptor) =>
  descriptor.form === 'multisig' && !descriptor.sorted && 'its keys are not sorted';
const fewKeys: Limit = ({ keys }) => keys.length > MAX_SIGNERS && `it has more than ${MAX_SIGNERS} keys`;
const usualBranches: Limit = ({ keys }) => !keys.every(hasUsualBranches) && 'not all its keys use /0/* and /1/*';
const knownOrigins: Limit = ({ keys }) =>
  keys.some(({ origin }) => !origin || /^0+$/.test(origin.fingerprint)) && "a key's fingerprint is not known";
const fittingOrigins: Limit = ({ keys }) => !keys.every(fitsOrigin) && "a key's path does not fit its xpub";
const soundScript: Limit = (descriptor) => flawOf(descriptor) ?? false;

const limits: Readonly<Record<WalletFormat, readonly Limit[]>> = {
  descriptor: [],
  bsms: [usualBranches, knownOrigins],
  coldcard: [noMiniscript, noSingleKey, sortedKeys, fewKeys, usualBranches, knownOrigins, fittingOrigins],
  core: [soundScript],
  electrum: [noMiniscript, sortedKeys, fewKeys, usualBranches],
};

const writers: Readonly<Record<WalletFormat, (wallet: Wallet, chain: Chain) => string>> = {
  descriptor: ({ descriptor }) => writeWalletDescriptor(descriptor),
  bsms: bsmsRecord,
  coldcard: coldcardText,
  core: coreRequest,
  electrum: electrumWallet,
};

/** Why a format cannot hold a wallet, such as `it uses miniscript`. It is `undefined` if it can. */
export function obstacleTo(format: WalletFormat, descriptor: WalletDescriptor): string | undefined {
  return limits[format].map((limit) => limit(descriptor)).find((obstacle) => obstacle !== false);
}

/** The text of a wallet's file, ending in a line break. */
export function writeWallet(format: WalletFormat, wallet: Wallet, chain: Chain): string {
  const obstacle = obstacleTo(format, wallet.descriptor);
  if (obstacle === undefined) return `${writers[format](wallet, chain)}\n`;
  const message = `The format "${walletFormatInfo[format].title}" cannot hold this wallet: ${obstacle}.`;
  throw new TapstackError('refused', message, 'Export it as a descriptor, which holds any wallet.');
}

// BIP-129's descriptor record. A template has no checksum: the first address does that job.
function bsmsRecord({ descriptor }: Wallet, chain: Chain): string {
  const inner = descriptor.template.replace(/@(\d+)/g, (_name, place: string) => {
    const { origin, encoded } = descriptor.keys[Number(place)] as WalletKey;
    return `[${origin?.fingerprint}${withApostrophes(origin?.path).slice(1)}]${encoded}/**`;
  });
  return ['BSMS 1.0', wrapped(descriptor.type, inner), '/0/*,/1/*', walletAddress(descriptor, chain)].join('\n');
}

// A "Derivation" line holds for the keys that follow it.
function coldcardText({ name, descriptor }: Wallet): string {
  const { keys, type } = descriptor;
  const paths = keys.map(({ origin }) => withApostrophes(origin?.path));
  return [
    `Name: ${coldcardName(name)}`,
    `Policy: ${requiredBy(descriptor)} of ${keys.length}`,
    `Format: ${type.toUpperCase()}`,
    ...keys.flatMap(({ origin, encoded }, at) => [
      ...(paths[at] === paths[at - 1] ? [] : ['', `Derivation: ${paths[at]}`]),
      `${origin?.fingerprint.toUpperCase()}: ${encoded}`,
    ]),
  ].join('\n');
}

// A Coldcard takes only a short ASCII name, and its readers give "#", ":" and brackets a meaning.
function coldcardName(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[\w.-]+/g);
  return (words?.join(' ') ?? 'Multisig').slice(0, MAX_COLDCARD_NAME).trim();
}

// One line, for `bitcoin-cli -stdin`. Core before version 29 cannot read <0;1>, so each branch has its own descriptor.
// The wallet may have been used, so Core is asked to scan from the start.
function coreRequest({ descriptor }: Wallet): string {
  const requests = Array.from({ length: branchCount(descriptor) }, (_, branch) => {
    const keys = descriptor.keys.map((key) => ({ ...key, branches: [stepsOf(key, branch)] }));
    return { desc: writeWalletDescriptor({ ...descriptor, keys }), active: true, internal: branch === 1, timestamp: 0 };
  });
  return JSON.stringify(requests);
}

// Electrum takes the type of script from the form of the keys. It upgrades version 20, the first to hold their origins.
function electrumWallet({ descriptor }: Wallet, chain: Chain): string {
  const { form, type, keys } = descriptor;
  const keystores = keys.map(({ origin, encoded }, at) => [
    form === 'single' ? 'keystore' : `x${at + 1}/`,
    {
      type: 'bip32',
      xpub: slip132Form(encoded, chain, type),
      xprv: null,
      derivation: origin ? withApostrophes(origin.path) : null,
      root_fingerprint: origin?.fingerprint ?? null,
    },
  ]);
  const walletType = form === 'single' ? 'standard' : `${requiredBy(descriptor)}of${keys.length}`;
  const file = { seed_version: 20, wallet_type: walletType, use_encryption: false, ...Object.fromEntries(keystores) };
  return JSON.stringify(file, null, 2);
}

function requiredBy(descriptor: WalletDescriptor): number {
  return descriptor.form === 'multisig' ? descriptor.required : 1;
}

// Older readers know only the apostrophe.
function withApostrophes(path: Path = []): string {
  return formatPath(path).replaceAll('h', "'");
}
