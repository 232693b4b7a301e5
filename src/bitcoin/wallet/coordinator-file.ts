import { AdvisedError } from '../../base/advice.js';
import { sameBytes, toHex } from '../../base/bytes.js';
import { decodeText } from '../../base/decode-text.js';
import { hasPrivateKeyAsWord } from '../../base/private-keys.js';
import { createDeriver } from '../account.js';
import { scriptOfAddress } from '../address.js';
import type { Chain } from '../chain.js';
import { taprootRefusal } from '../script-type.js';
import { endsIn, joinBranches, severalWallets, withUsualBranches } from './branches.js';
import { isColdcardMultisig, readColdcardMultisig } from './coldcard-multisig.js';
import { badWallet, overLimit } from './expression.js';
import { checkRestrictions, expandTemplate, readRestrictions } from './path-restrictions.js';
import { never } from './policy.js';
import { savedText, tidy } from './saved-text.js';
import {
  branchCount,
  isOnNetwork,
  isTaprootDescriptor,
  parseWalletDescriptor,
  type WalletDescriptor,
} from './wallet-descriptor.js';
import { type Entry, type JsonContents, readWalletJson } from './wallet-json.js';
import { networkOf, privateKeyRefusal, publicKeyAt } from './wallet-key.js';
import { walletScriptAt } from './wallet-script.js';
import { flawOf } from './wallet-warnings.js';

/** The wallet that a coordinator's file describes. */
export type CoordinatorFile = {
  readonly descriptor: WalletDescriptor;
  /** The name in the file, as it stands there. */
  readonly name: string | undefined;
  /** What had to be assumed. */
  readonly warnings: readonly string[];
};

type Contents = JsonContents & {
  /** A BSMS record's first address. */
  readonly address?: string;
  /** A BSMS record's path restrictions, as the end of a key. */
  readonly restrictions?: string | undefined;
};

/** The largest wallet file that is read. Electrum's and Liana's hold the wallet's transactions too. */
export const MAX_WALLET_FILE_BYTES = 16 * 2 ** 20;

const MAX_TEXT_LENGTH = 256 * 1024;
const USUAL_BRANCHES = '/<0;1>/*';
const MAX_DESCRIPTORS = 32;
const knownFormats =
  'Give its descriptor, a BSMS record, a Coldcard multisig file, or its JSON from Specter, Caravan, Electrum or Liana.';

/** Reads and checks a wallet in any of the forms that coordinators save, judging by content. */
export function readCoordinatorFile(source: Uint8Array | string, chain: Chain): CoordinatorFile {
  const text = textOf(source);
  // Before all else, so that no other fault sends its owner off to pass the file around.
  // BlueWallet's copy of the multisig text has a "seed" line for each key that it holds itself.
  if (/(?<![0-9a-z+/])[xyztuv]prv[0-9a-z]{20}|^ *seed *:( +\p{L}+){12}/imu.test(text)) throw privateKeyRefusal();
  const contents = contentsOf(text);
  // A name is stored and shown, and it would be cut to a length at which a key is no longer recognised.
  if (hasPrivateKeyAsWord(contents.name ?? '')) throw privateKeyRefusal();
  const { restrictions } = contents;
  const written = joinBranches(
    usableEntries(contents.entries).map(({ text, internal }) => ({
      descriptor: soundDescriptor(restrictions ? expandTemplate(text, restrictions) : text),
      internal,
    })),
  );
  const { descriptor, warnings } = completed(written, contents);
  if (restrictions) checkRestrictions(descriptor, restrictions);
  checkWallet(descriptor, chain);
  if (!contents.name?.includes('\uFFFD')) return { descriptor, name: contents.name, warnings };
  return {
    descriptor,
    name: undefined,
    warnings: [...warnings, 'The name in the file is not in UTF-8, so it is not used.'],
  };
}

function textOf(source: Uint8Array | string): string {
  if (source.length > MAX_WALLET_FILE_BYTES) throw overLimit('the file is larger than 16 MB');
  const saved = typeof source === 'string' ? source : decodeText(source);
  refuseEncrypted(saved);
  // The labels and transactions in JSON may look like the start of a QR code.
  if (/^\s*\{/.test(saved)) return tidy(saved);
  if (saved.length > MAX_TEXT_LENGTH) throw overLimit('the file is not JSON, and is larger than 256 KB');
  return tidy(savedText(saved, MAX_TEXT_LENGTH));
}

function refuseEncrypted(text: string): void {
  // This is "BIE1" or "BIE2" in base64.
  if (/^\s*QklFM[Q-Za-v]/.test(text)) {
    throw badWallet(
      'it is an encrypted Electrum file',
      'In Electrum, make a watch-only wallet with no password from the master public keys, and give its file.',
    );
  }
  if (/^(BEB|BIP[\dX]{3})\p{Cc}/u.test(text)) {
    throw badWallet(
      'it is an encrypted descriptor, as Liana saves one',
      'In Liana, export the wallet, or its descriptor as plain text.',
    );
  }
}

function contentsOf(text: string): Contents {
  if (text === '') throw badWallet('the file is empty', knownFormats);
  const lines = text.split('\n').map((line) => line.trim());
  const uncommented = lines
    .filter((line) => !/^(#|\/\/)/.test(line))
    .join('\n')
    .trim();
  if (/^(\{|\[\s*[{"])/.test(uncommented)) return readWalletJson(uncommented);
  if (isColdcardMultisig(lines)) {
    const { descriptor, name } = readColdcardMultisig(lines);
    return { entries: [{ text: descriptor }], name };
  }
  const { entries, linesAfter } = descriptorsIn(lines);
  const bsms = lines.find((line) => /^BSMS\b/i.test(line));
  // Keeper writes a record without its first line.
  const paths = linesAfter.filter((line) => (bsms ? /^\/|\*/ : /^\/\d/).test(line));
  const restrictions = paths.length > 0 ? readRestrictions(paths.join()) : undefined;
  if (bsms === undefined) return { entries, restrictions };
  if (!/^BSMS +1\.0$/i.test(bsms)) throw badWallet('it is not version 1.0 of BSMS');
  if (entries.length === 0) {
    throw badWallet("it is one signer's BSMS key record", "Export the wallet's own record from the coordinator.");
  }
  const address = lines.findLast((line) => /^[0-9a-z]{26,90}$/i.test(line));
  if (!address) throw badWallet('its BSMS record is cut short: the first address is missing');
  return { entries, address, restrictions };
}

/** Finds descriptors among comments and titles. One may be wrapped over several lines. */
function descriptorsIn(lines: readonly string[]): { entries: Entry[]; linesAfter: string[] } {
  // A checksum starts with "#" too, and wrapping can put it on a line of its own.
  const comment = /(?:^| )(?:#(?![02-9ac-hj-np-z]{8}$)|\/\/).*/;
  const text = lines.map((line) => line.replace(comment, '')).join('\n');
  const opening = /\b(?:sh|wsh|w?pkh?|(?:raw)?tr|(?:sorted)?multi|combo|addr|raw)\(/g;
  const checksum = /\s*#(?:\n?\w){0,8}\w*/y;
  const entries: Entry[] = [];
  let end = text.length;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    end = opening.lastIndex;
    for (let depth = 1; depth > 0 && end < text.length; end++)
      depth += Number(text[end] === '(') - Number(text[end] === ')');
    checksum.lastIndex = end;
    end += checksum.exec(text)?.[0].length ?? 0;
    if (/[),]/.test(text[end] ?? '')) end += text.slice(end).search(/\s|$/);
    entries.push({ text: text.slice(match.index, end).replace(/\s/g, '').replace(/,$/, '') });
    opening.lastIndex = end;
  }
  return {
    entries,
    linesAfter: text
      .slice(end)
      .split('\n')
      .map((line) => line.trim()),
  };
}

// Bitcoin Core also lists the descriptors that a wallet no longer uses.
function usableEntries(entries: readonly Entry[]): readonly Entry[] {
  const used = entries.some(({ active }) => active) ? entries.filter(({ active }) => active) : entries;
  if (used.length === 0) throw badWallet('the file holds no descriptor', knownFormats);
  if (used.length > MAX_DESCRIPTORS) throw overLimit(`it holds more than ${MAX_DESCRIPTORS} descriptors`);
  const taproot = used.filter(({ text }) => isTaprootDescriptor(text));
  // A wallet that Bitcoin Core made with keys of its own has a Taproot pair beside any that was imported.
  if (taproot.length > 0) throw taproot.length === used.length ? taprootRefusal() : severalWallets();
  return used;
}

function soundDescriptor(text: string): WalletDescriptor {
  const descriptor = parseWalletDescriptor(text);
  const flaw = flawOf(descriptor);
  if (flaw === undefined) return descriptor;
  throw badWallet(
    flaw,
    'Bitcoin Core refuses it too. Send it no coins, and make the wallet again in your coordinator.',
  );
}

/** Adds the branches that the writer left out, and checks a BSMS record's address. */
function completed(
  written: WalletDescriptor,
  { address, writer, restrictions = USUAL_BRANCHES }: Contents,
): { descriptor: WalletDescriptor; warnings: string[] } {
  if (endsIn(written, '1/*')) {
    throw badWallet('it holds only the descriptor for change', 'Give the one for receiving too, which ends in /0/*.');
  }
  // Nunchuk writes xpub/*, and Sparrow a bare xpub, for what both derive as xpub/0/* and xpub/1/*.
  const namesNoBranch = writer !== 'core' && (endsIn(written, '*') || endsIn(written, ''));
  const isIncomplete = restrictions === USUAL_BRANCHES && (namesNoBranch || endsIn(written, '0/*'));
  const usual = isIncomplete ? withUsualBranches(written) : written;
  if (address !== undefined) {
    const script = scriptOfAddress(address);
    const starts = (reading: WalletDescriptor): boolean =>
      sameBytes(walletScriptAt(reading, 0, 0, createDeriver()).script, script);
    const descriptor = [usual, written].find(starts);
    if (!descriptor) throw badWallet('the first address in its BSMS record is not the one that its descriptor gives');
    return { descriptor, warnings: [] };
  }
  if (branchCount(usual) === 1) {
    const warning =
      'The file has no descriptor for change, so a transaction with change on another branch will be refused.';
    return { descriptor: usual, warnings: [warning] };
  }
  const assumed =
    'The file names no receive or change branch, so the usual /0/* and /1/* are taken. Compare the first address.';
  return { descriptor: usual, warnings: isIncomplete && namesNoBranch && writer !== 'specter' ? [assumed] : [] };
}

function checkWallet(descriptor: WalletDescriptor, chain: Chain): void {
  const { keys, policy } = descriptor;
  if (!isOnNetwork(descriptor, networkOf(chain))) {
    const [theirs, other] =
      chain === 'main' ? (['a test network', 'test'] as const) : (['the main network', 'main'] as const);
    const message = `The wallet has keys for ${theirs}, and the chain in use is ${chain}.`;
    throw new AdvisedError('refused', message, { code: 'use-network', chain: other });
  }
  if (!keys.some(({ ranged }) => ranged)) {
    throw badWallet('its descriptor names one address, not a range', 'Give the descriptor whose keys end in /*.');
  }
  if (policy === never) throw badWallet('its coins could never be spent');
  const derive = createDeriver();
  for (let branch = 0; branch < branchCount(descriptor); branch++) {
    if (new Set(keys.map((key) => toHex(publicKeyAt(key, branch, 0, derive)))).size < keys.length) {
      const fix = 'Give each use of a key its own branches, such as <0;1> and <2;3>.';
      throw badWallet('the same key stands in it twice, so one signature would count twice', fix);
    }
  }
}
