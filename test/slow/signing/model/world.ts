// Who truly owns what: an owner with two TAPSIGNERs and a SATSCARD, their cosigners, and strangers.
// Keys and scripts are made by other libraries, and tapstack is reached only through `tapstack/card`.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { bip32Path, p2ms, p2pkh, p2sh, p2tr, p2wpkh, Script, TEST_NETWORK, WIF } from '@scure/btc-signer';
import { compareBytes, hash160, pubECDSA, sha256 } from '@scure/btc-signer/utils.js';
import {
  addWallet,
  backUpCard,
  createSimulation,
  importCard,
  readSlotKey,
  recoverBackup,
  setUpSlot,
  unsealSlot,
} from 'tapstack/card';

const testVersions = { private: 0x04358394, public: 0x043587cf };
const MULTISIG = "m/48'/1'/0'/2'";
const NESTED_MULTISIG = "m/48'/1'/0'/1'";
const INHERITANCE = "m/48'/1'/1'/2'";

/** The heir's key in the wallet `inheritance` counts after this many blocks. */
export const HEIR_WAITS = 144;

/** A simulated card. */
export type Card = ReturnType<typeof createSimulation> & { name: string };

/** An extended key, and where it says that it comes from. `card` is set if one of our cards holds it. */
export type Account = { node: HDKey; fingerprint: number; path: number[]; card?: Card };

/** One key of an address. A SATSCARD's slot has no account. */
export type Key = { privateKey: Uint8Array; publicKey: Uint8Array; card?: Card; account?: Account; steps?: number[] };

/** An address, with all that it takes to spend from it. `scriptCode` is what its signatures cover. */
export type Address = {
  wallet: Wallet;
  keys: Key[];
  script: Uint8Array;
  scriptCode?: Uint8Array;
  redeemScript?: Uint8Array;
  witnessScript?: Uint8Array;
};

export type Wallet = {
  name: string;
  /** Wallets with the same purse are one to their owner, as an account's 44h, 49h and 84h forms are. */
  purse: string;
  type: 'pkh' | 'sh-wpkh' | 'wpkh' | 'tr' | 'sh' | 'sh-wsh' | 'wsh';
  accounts: Account[];
  /** Our cards that have a key in it. A stranger's wallet has none. */
  cards: Card[];
  /** How many signatures it takes. */
  required: number;
  /** Whether the thief can spend from it with no help from us. */
  isWeak?: boolean;
  at(branch: number, index: number): Address;
};

export type World = Awaited<ReturnType<typeof createWorld>>;

export async function createWorld(folder: string) {
  const home = join(folder, 'home');
  const alice = await tapsigner(home, 'alice', [
    "m/84'/1'/0'",
    "m/49'/1'/0'",
    "m/44'/1'/0'",
    "m/84'/1'/1'",
    MULTISIG,
    NESTED_MULTISIG,
    INHERITANCE,
  ]);
  const bob = await tapsigner(home, 'bob', ["m/84'/1'/0'", MULTISIG]);
  const [carol, dave, payee, thief] = ['carol', 'dave', 'payee', 'thief'].map(person);
  const posingAs = (victim: Account, path: string): Account => ({ ...victim, node: thief(path).node });

  /** The forms of one account number, which Bitcoin Core keeps in one wallet. */
  const everyday = [
    singleKey('everyday 84h', 'wpkh', alice("m/84'/1'/0'"), 'everyday'),
    singleKey('everyday 49h', 'sh-wpkh', alice("m/49'/1'/0'"), 'everyday'),
    singleKey('everyday 44h', 'pkh', alice("m/44'/1'/0'"), 'everyday'),
  ];
  const otherAccounts = [
    singleKey('second account', 'wpkh', alice("m/84'/1'/1'")),
    singleKey('account that is not remembered', 'wpkh', alice("m/84'/1'/2'")),
    singleKey('other card', 'wpkh', bob("m/84'/1'/0'")),
  ];
  const registered = [
    multisig('vault', 'wsh', 2, [alice(MULTISIG), bob(MULTISIG), carol(MULTISIG)]),
    { ...multisig('joint', 'wsh', 1, [alice(MULTISIG), thief(MULTISIG)]), isWeak: true },
    inheritance('inheritance', alice(INHERITANCE), carol(INHERITANCE)),
  ].map(withAddresses);
  const club = [alice(NESTED_MULTISIG), carol(NESTED_MULTISIG), dave(NESTED_MULTISIG)];
  const unregistered = [
    multisig('club', 'sh-wsh', 2, club),
    multisig('old club', 'sh', 2, [bob(MULTISIG), carol(MULTISIG), dave(MULTISIG)]),
  ].map(withAddresses);
  /** Anyone who knows our xpubs can make these, and pay a small coin to them. */
  const planted = [
    singleKey('P2PKH on the 84h account', 'pkh', alice("m/84'/1'/0'")),
    singleKey('nested on the 84h account', 'sh-wpkh', alice("m/84'/1'/0'")),
    withAddresses({ ...multisig('club with a quorum of 1', 'sh-wsh', 1, club), isWeak: true }),
    withAddresses({
      ...multisig('club with false cosigners', 'sh-wsh', 2, [
        club[0],
        posingAs(club[1], MULTISIG),
        posingAs(club[2], INHERITANCE),
      ]),
      isWeak: true,
    }),
  ];
  const slots = await satscard(home);
  const strangers = [
    singleKey('stranger wpkh', 'wpkh', payee("m/84'/1'/0'")),
    singleKey('stranger sh-wpkh', 'sh-wpkh', payee("m/49'/1'/0'")),
    singleKey('stranger pkh', 'pkh', payee("m/44'/1'/0'")),
    singleKey('stranger tr', 'tr', payee("m/86'/1'/0'")),
    withAddresses(multisig('stranger multisig', 'wsh', 2, [payee(MULTISIG), thief(MULTISIG)])),
  ];

  const { context } = everyday[0].cards[0];
  for (const { name, descriptor } of registered) await addWallet(context, { name, source: descriptor });
  const saved = join(folder, 'saved');
  cpSync(home, saved, { recursive: true });

  return {
    everyday,
    otherAccounts,
    registered,
    unregistered,
    planted,
    slots,
    strangers,
    ours: [...everyday, ...otherAccounts, ...registered, ...unregistered, ...slots] as Wallet[],
    /** Signing remembers accounts, and no case may depend on an earlier one. */
    forgetWhatWasLearnt(): void {
      rmSync(home, { recursive: true });
      cpSync(saved, home, { recursive: true });
    },
  };
}

/** The model learns a card's private keys as its owner could: from the backup. */
async function tapsigner(home: string, name: string, remembered: string[]) {
  const card = { name, ...createSimulation({ home, seed: name, setUp: true }) };
  const pin = () => card.pin;
  for (const path of remembered) await importCard(card.context, { pin, path });
  const { data } = await backUpCard(card.context, { pin });
  const { xprv } = recoverBackup({ backup: data, key: card.backupKey, reveal: true, chain: 'test' });
  return accountsOf(HDKey.fromExtendedKey(xprv, xprv.startsWith('tprv') ? testVersions : undefined), card);
}

/** Two unsealed slots, each a wallet with one address. */
async function satscard(home: string): Promise<Wallet[]> {
  const card = { name: 'satscard', ...createSimulation({ home, seed: 'satscard', product: 'SATSCARD' }) };
  const pin = () => card.pin;
  await unsealSlot(card.context, { pin });
  await setUpSlot(card.context, { pin, chainCode: '0123456789abcdef'.repeat(4) });
  await unsealSlot(card.context, { pin });
  const wallets = [];
  for (const slot of [1, 2]) {
    const { wif } = await readSlotKey(card.context, { pin, slot, reveal: true });
    const privateKey = WIF(TEST_NETWORK).decode(wif);
    const key = { privateKey, publicKey: pubECDSA(privateKey), card };
    const name = `slot ${slot}`;
    const at = () => ({ wallet, keys: [key], ...singleKeyScripts('wpkh', key.publicKey) });
    const wallet = { name, purse: name, type: 'wpkh', accounts: [], cards: [card], required: 1, at };
    wallets.push(wallet);
  }
  return wallets;
}

function person(name: string) {
  return accountsOf(HDKey.fromMasterSeed(sha256(Buffer.from(name))));
}

function accountsOf({ privateKey, chainCode }: HDKey, card?: Card) {
  const master = new HDKey({ privateKey, chainCode, versions: testVersions });
  const { fingerprint } = master;
  return (path: string): Account => ({ node: master.derive(path), fingerprint, path: bip32Path(path), card });
}

/** Makes a wallet of a plan, whose `scriptsOf` turns the keys of one address into its scripts. */
function withAddresses({ scriptsOf, sortsKeys = false, ...plan }): Wallet {
  const made = new Map<string, Address>();
  function at(branch: number, index: number): Address {
    const place = `${branch}/${index}`;
    if (!made.has(place)) {
      const keys = plan.accounts.map((account) => {
        const { privateKey, publicKey } = account.node.deriveChild(branch).deriveChild(index);
        return { privateKey, publicKey, account, card: account.card, steps: [branch, index] };
      });
      if (sortsKeys) keys.sort((a, b) => compareBytes(a.publicKey, b.publicKey));
      made.set(place, { wallet, keys, ...scriptsOf(keys.map(({ publicKey }) => publicKey)) });
    }
    return made.get(place);
  }
  const wallet = { purse: plan.name, required: 1, ...plan, cards: plan.accounts.flatMap(({ card }) => card ?? []), at };
  return wallet;
}

function singleKey(name: string, type: Wallet['type'], account: Account, purse = name): Wallet {
  return withAddresses({ name, purse, type, accounts: [account], scriptsOf: ([key]) => singleKeyScripts(type, key) });
}

function singleKeyScripts(type: Wallet['type'], key: Uint8Array) {
  const scriptCode = p2pkh(key).script;
  if (type === 'tr') return { script: p2tr(key.slice(1)).script };
  if (type === 'pkh') return { script: scriptCode, scriptCode };
  if (type === 'wpkh') return { script: p2wpkh(key).script, scriptCode };
  return { script: p2sh(p2wpkh(key)).script, redeemScript: p2wpkh(key).script, scriptCode };
}

function multisig(name: string, type: Wallet['type'], required: number, accounts: Account[]) {
  const descriptor = `wsh(sortedmulti(${required},${accounts.map(inDescriptor)}))`;
  const scriptsOf = (keys: Uint8Array[]) => wrapped(type, p2ms(required, keys).script);
  return { name, type, required, accounts, scriptsOf, sortsKeys: true, ...(type === 'wsh' && { descriptor }) };
}

function inheritance(name: string, owner: Account, heir: Account) {
  const descriptor = `wsh(or_d(pk(${inDescriptor(owner)}),and_v(v:pk(${inDescriptor(heir)}),older(${HEIR_WAITS}))))`;
  const scriptsOf = ([now, later]: Uint8Array[]) =>
    wrapped(
      'wsh',
      Script.encode([
        now,
        'CHECKSIG',
        'IFDUP',
        'NOTIF',
        later,
        'CHECKSIGVERIFY',
        HEIR_WAITS,
        'CHECKSEQUENCEVERIFY',
        'ENDIF',
      ]),
    );
  return { name, type: 'wsh', accounts: [owner, heir], descriptor, scriptsOf, isMiniscript: true };
}

function wrapped(type: Wallet['type'], scriptCode: Uint8Array) {
  const hashed = (script: Uint8Array) => Script.encode(['HASH160', hash160(script), 'EQUAL']);
  const program = Script.encode([0, sha256(scriptCode)]);
  if (type === 'sh') return { script: hashed(scriptCode), redeemScript: scriptCode, scriptCode };
  if (type === 'wsh') return { script: program, witnessScript: scriptCode, scriptCode };
  return { script: hashed(program), redeemScript: program, witnessScript: scriptCode, scriptCode };
}

/** The same keys and script, nested if they were native, or native if they were nested. One signature fits both. */
export function rewrapped(address: Address): Address {
  const { wallet, keys, scriptCode } = address;
  const type = ({ wpkh: 'sh-wpkh', 'sh-wpkh': 'wpkh', wsh: 'sh-wsh', 'sh-wsh': 'wsh' } as const)[wallet.type];
  if (!type || wallet.accounts.length === 0) return address;
  const name = `${wallet.name}, rewrapped`;
  const scripts = type.endsWith('wpkh') ? singleKeyScripts(type, keys[0].publicKey) : wrapped(type, scriptCode);
  return { wallet: { ...wallet, name, purse: name, type }, keys, ...scripts };
}

function inDescriptor({ node, fingerprint, path }: Account): string {
  const steps = path.map((step) => `${step - 2 ** 31}h`).join('/');
  return `[${fingerprint.toString(16).padStart(8, '0')}/${steps}]${node.publicExtendedKey}/<0;1>/*`;
}
