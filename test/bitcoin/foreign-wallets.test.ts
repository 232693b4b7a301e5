import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { descriptorChecksum } from '../../src/bitcoin/descriptor-checksum.js';
import { fromBytewords, toBytewords } from '../../src/bitcoin/qr/bytewords.js';
import { readCoordinatorFile } from '../../src/bitcoin/wallet/coordinator-file.js';
import { writeWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { walletAddress } from '../../src/bitcoin/wallet/wallet-script.js';

const file = (name) => readFileSync(new URL(`../fixtures/wallets/${name}`, import.meta.url), 'utf8');
const read = (text) => readCoordinatorFile(text, 'test');
const firstAddress = (text, change = false) => walletAddress(read(text).descriptor, 'test', { change });
const written = (text) => writeWalletDescriptor(read(text).descriptor);
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

const [caravan, electrum, liana] = ['caravan.json', 'electrum-2of3.json', 'liana-backup.json'].map(file);
const edited = (text, change) => JSON.stringify({ ...JSON.parse(text), ...change });

// Electrum gives this address for the 2-of-3.
const fromElectrum = 'tb1qvc9hyqlakpdxxynxpcj74vx943j5sl7ar647rvdvjqt0w0hmwh4qk3yl7x';

test.each([
  { form: "Caravan's JSON", text: caravan },
  { form: "Electrum's file", text: electrum },
  { form: "Sparrow's QR code", text: file('crypto-output.txt') },
  {
    form: "a newer Electrum's file",
    text: `${electrum.replace(/(x\d)\//g, '$1')},\n{"op":"add","path":"/a","value":1}`,
  },
  { form: 'a file with a long history', text: edited(electrum, { labels: { a: `ur:bytes/ ${'0'.repeat(300_000)}` } }) },
])('$form gives the first address and the origins', ({ text }) => {
  const origins = read(text).descriptor.keys.map(({ origin }) => origin.fingerprint);
  expect({ address: firstAddress(text), origins }).toEqual({
    address: fromElectrum,
    origins: ['ea606ba0', '73bac25c', 'ce18ae6e'],
  });
  expect(written(text).match(/\/48h\/1h\/0h\/2h\]/g)).toHaveLength(3);
});

describe("Caravan's JSON", () => {
  test('names the wallet', () => expect(read(caravan)).toMatchObject({ name: 'Family', warnings: [] }));

  test('may not know where a key comes from', () => {
    const text = caravan.replace("m/48'/1'/0'/2'", 'Unknown (make sure you have written this down previously!)');
    expect(written(text)).toMatch(/^wsh\(sortedmulti\(2,tpub/);
    expect(written(caravan.replace('"xfp": "ea606ba0"', '"method": "text"'))).toContain('[00000000/48h/1h/0h/2h]');
  });

  test.each(['P2SH-P2WSH', 'P2SH_P2WSH'])('may be %s', (addressType) => {
    expect(written(edited(caravan, { addressType }))).toMatch(/^sh\(wsh\(sortedmulti/);
  });

  test.each([
    { cause: /4 keys, but it lists 3/, text: edited(caravan, { quorum: { requiredSigners: 2, totalSigners: 4 } }) },
    { cause: /how many keys must sign/, text: edited(caravan, { quorum: {} }) },
    { cause: /"addressType"/, text: edited(caravan, { addressType: undefined }) },
    { cause: /keys or paths is malformed/, text: caravan.replace(/"(tpub\w+)"/, '"$1/2/*,$1"') },
    { cause: /damaged/, text: `${caravan},${caravan}` },
  ])('is refused with $cause', ({ cause, text }) => expect(() => read(text)).toThrow(refusal('bad-input', cause)));
});

describe("Electrum's file", () => {
  test("has the script that its first key's version names", () => {
    const [{ xpub }] = JSON.parse(caravan).extendedPublicKeys;
    expect(written(electrum.replace(/Vpub\w+/, xpub))).toMatch(/^sh\(sortedmulti/);
  });

  test('with nested segwit keys and no origins has the address that Electrum 4.3.4 gave it', () => {
    const keys = [
      'Upub5RyKigXGMtZBT2pescXDuTVopoZU4jm9STpswPTvv6DX3nT1wfGDKK3w9UdtNqs7LVrXc8z7ua5FsKconjEHQmYg8Whk2cSch1NbE6MavRt',
      'Upub5SZPX2LW7LodweJ8etNhivv5DoxHfEAN2KDND5CmE97XjeY4gb2LtWXpxuvDCPX72fCh3KjdSnBGqhbhdkd3b2LTJ5WfmUiwWtoteZ3aCNU',
      'Upub5ShiSqk39S48Ta9UaexSHovkba6PLXKKjMZ1LVfs16xBHG4W7aFcC1Y9USZvK8zx8cQK9LMXKSH3zGnb1BvFAQYuXjDvX3uo21vx5mTkHhZ',
    ];
    const text = JSON.stringify({
      wallet_type: '2of3',
      ...Object.fromEntries(keys.map((xpub, at) => [`x${at + 1}/`, { xpub }])),
    });
    expect(firstAddress(text)).toBe('2MvFe56sSJ1MxM1cSELwts5mN2qdJnHth2U');
  });

  test.each([
    { what: 'an xprv under a password', text: electrum.replace('"xprv": null', '"xprv": "c2VjcmV0"') },
    { what: 'a seed', text: electrum.replace('"xprv": null', '"seed": "c2VjcmV0"') },
    { what: 'imported keys', text: '{"wallet_type":"imported","keystore":{"keypairs":{"02":"c2VjcmV0"}}}' },
  ])('with $what is refused for its private key', ({ text }) => {
    expect(() => read(text)).toThrow(refusal('refused', /holds a private key/));
  });

  test.each([
    { cause: /encrypted Electrum file/, text: btoa('BIE1\x02 with a password') },
    { cause: /encrypted Electrum file/, text: btoa('BIE2\x03 with a hardware signer') },
    { cause: /not multisig/, text: edited(electrum, { wallet_type: 'standard' }) },
    { cause: /3 keys, but it lists 2/, text: edited(electrum, { 'x3/': undefined }) },
  ])('is refused with $cause', ({ cause, text }) => expect(() => read(text)).toThrow(refusal('bad-input', cause)));
});

describe("Liana's backup", () => {
  test('gives its descriptor, under the name that the owner chose', () => {
    expect(written(liana)).toBe(JSON.parse(liana).accounts[0].descriptor);
    expect(read(liana).name).toBe('Heirs');
    expect(read(edited(liana, { alias: 'Mine' })).name).toBe('Mine');
  });

  test('is named if it is encrypted', () => {
    expect(() => read(Buffer.from('BEB\x00\x01\x04'))).toThrow(refusal('bad-input', /encrypted descriptor/));
  });
});

describe("a BSMS record's path restrictions", () => {
  const record = file('restricted.bsms');
  const [, template] = record.split('\n');
  const restrictedTo = (line) => record.replace('/0/*,/2/*', line);

  test.each([
    { form: 'a record', text: record },
    {
      form: 'a template with a checksum',
      text: record.replace(template, `${template}#${descriptorChecksum(template)}`),
    },
    { form: 'a record with no first line', text: record.replace('BSMS 1.0\n', '') },
    { form: 'a descriptor that agrees', text: record.replaceAll('/**', '/<0;2>/*') },
  ])('give the change branch of $form', ({ text }) => {
    expect(firstAddress(text, true)).toBe('tb1q4cffeq3jj9vvnvhaqgu62gg79fs2np270ex2fhxqj73wrzklzhfsqqh5wd');
  });

  test('may allow no change branch', () => expect(written(restrictedTo('/0/*'))).toMatch(/WNFh\/0\/\*,/));

  test.each([
    { cause: /one branch to receive/, text: restrictedTo('/0/*,/1/*,/2/*') },
    { cause: /one branch to receive/, text: restrictedTo('/0/*,/1/0/*') },
    { cause: /not plain paths/, text: restrictedTo('/0/*,/1h/*') },
    { cause: /not plain paths/, text: restrictedTo('0/*,2/*') },
    { cause: /not the branches of its descriptor/, text: record.replaceAll('/**', '/<0;1>/*') },
    { cause: /not the branches of its descriptor/, text: record.replaceAll('/**', '/0/*') },
    { cause: /first address/, text: restrictedTo('/2/*,/0/*') },
    { cause: /checksum/, text: record.replace(template, `${template}#qqqqqqqq`) },
  ])('are refused with $cause', ({ cause, text }) => expect(() => read(text)).toThrow(refusal('bad-input', cause)));
});

describe('a crypto-output', () => {
  const urOf = (hex) => `UR:CRYPTO-OUTPUT/${toBytewords(Buffer.from(hex, 'hex'))}`;
  const cbor = Buffer.from(fromBytewords(file('crypto-output.txt').trim().split('/')[1])).toString('hex');

  test('has the steps below each key, as in vector 5 of BCR-2020-010', () => {
    const key = `d9012fa403582102fc9e5af0ac8d9b3cecfe2a888e2117ba3d089d8585886c9c826b6b22a98d12ea045820${'f0909affaa7ee7abe5dd4e100598d4dc53cd709d5a5c2cac40e7412f232f7c9c'}06d90130a2018200f4021abd16bee507d90130a1018600f400f480f4`;
    expect(writeWalletDescriptor(readCoordinatorFile(urOf(`d90194${key}`), 'main').descriptor)).toContain(
      'xpub69H7F5d8KSRgmmdJg2KhpAK8SR3DjMwAdkxj3ZuxV27CprR9LgpeyGmXUbC6wb7ERfvrnKZjXoUmmDznezpbZb7ap6r1D3tgFxHmwMkQTPH/0/0/*',
    );
  });

  test('with a private key is refused', () => {
    expect(() => read(urOf(cbor.replace('03582103', '03582100')))).toThrow(refusal('refused', /private key/));
  });

  test.each(['d9019843010203', 'd90191', cbor.replace('1830f5', '6161f5')])(
    'that cannot be read is named (%#)',
    (hex) => {
      expect(() => read(urOf(hex))).toThrow(refusal('bad-input', /ur:crypto-output/));
    },
  );
});
