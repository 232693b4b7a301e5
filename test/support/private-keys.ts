import { HDKey } from '@scure/bip32';
import { TEST_NETWORK, WIF } from '@scure/btc-signer';

const master = HDKey.fromMasterSeed(new Uint8Array(32).fill(7));

/** One key, in the forms that name themselves. It is public. */
export const privateKeys = {
  xprv: master.privateExtendedKey,
  WIF: WIF().encode(master.privateKey),
  'test WIF': WIF(TEST_NETWORK).encode(master.privateKey),
};

/** Forms that only a field for an address can tell from harmless text. */
export const unnamedSecrets = {
  hex: Buffer.from(master.privateKey).toString('hex'),
  'a WIF in groups': privateKeys.WIF.replace(/.{4}/g, '$& '),
  'seed words': 'legal winner thank year wave sausage worth useful legal winner thank yellow',
};

/** Enough of a secret to show that it has leaked. */
export const middleOf = (secret) => secret.slice(22, 36);
