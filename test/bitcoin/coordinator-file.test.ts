import { readFileSync } from 'node:fs';
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import { WIF } from '@scure/btc-signer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeXpub, encodeXpub } from '../../src/bitcoin/account.js';
import { descriptorChecksum } from '../../src/bitcoin/descriptor-checksum.js';
import { parsePath } from '../../src/bitcoin/path.js';
import { readCoordinatorFile } from '../../src/bitcoin/wallet/coordinator-file.js';
import { describePolicy } from '../../src/bitcoin/wallet/policy-words.js';
import { needsNoSignature } from '../../src/bitcoin/wallet/spending-path.js';
import { parseWalletDescriptor, writeWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { walletAddress } from '../../src/bitcoin/wallet/wallet-script.js';
import { hex, signer } from '../support/psbt-builder.js';

// Bitcoin Core 31.99 gave these addresses on regtest.
const fromCore = JSON.parse(readFileSync(new URL('../fixtures/wallets/descriptors.json', import.meta.url), 'utf8'));
const read = (text, chain = 'regtest') => readCoordinatorFile(text, chain);
const rewritten = (text, chain) => writeWalletDescriptor(read(text, chain).descriptor);
const summed = (body) => `${body}#${descriptorChecksum(body)}`;

const { descriptor, receive } = fromCore.multisig;
const [body] = descriptor.split('#');
const withSteps = (steps, text = body) => text.replaceAll('/<0;1>/*', steps);
const [forReceiving, forChange] = ['/0/*', '/1/*'].map((steps) => summed(withSteps(steps)));
const members = Array.from(body.matchAll(/\[(\w{8})[^\]]*\](\w+)/g), ([, fingerprint, xpub]) => ({
  fingerprint,
  xpub,
}));
const [A, B, C] = body.slice('wsh(sortedmulti(2,'.length, -2).split(',');
const base58 = createBase58check(sha256);
const withoutDepth = (xpub) => base58.encode(base58.decode(xpub).with(4, 0));
const slip132 = (xpub) => encodeXpub({ ...decodeXpub(xpub), path: parsePath('48h/1h/0h/2h') }, 'test', 'p2wsh');
const keyLines = (write = (xpub) => xpub, before = '') =>
  members.map(({ fingerprint, xpub }) => `${before}${fingerprint.toUpperCase()}: ${write(xpub)}`).join('\n');
const coldcard = (head = "Policy: 2 of 3\nDerivation: m/48'/1'/0'/2'\nFormat: P2WSH", keys = keyLines()) =>
  `# Coldcard Multisig setup file\n#\nName: Family #2 # ours\n${head}\n\n${keys}\n`;
const listing = (...descriptors) => JSON.stringify({ wallet_name: 'w', descriptors }, null, 2);

test.each(Object.entries(fromCore))("%s has Bitcoin Core's addresses and checksum", (_, wallet) => {
  const found = read(wallet.descriptor).descriptor;
  const range = (change) => [0, 1, 2].map((index) => walletAddress(found, 'regtest', { index, change }));
  expect({ descriptor: writeWalletDescriptor(found), receive: range(false), change: range(true) }).toEqual(wallet);
});

describe('one wallet reads the same', () => {
  test.each([
    ['without a checksum', body],
    ['among comments', `# wsh(is) a comment\n// so is this\n${descriptor} # and this\n#\n`],
    ['with a title, in quotes', `Descriptor: "${descriptor}",`],
    ['wrapped by a mail program', descriptor.replace(/.{72}/g, '$&\r\n')],
    ['wrapped before its checksum', descriptor.replace('#', '\n#')],
    ['wrapped inside its checksum', descriptor.replace(/#.../, '$&\n')],
    ['with curled apostrophes', summed(body.replace(/(\d)h(?=[/\]])/g, "$1'")).replaceAll("'", '’')],
    ['in UTF-16', Buffer.from(`\uFEFF${descriptor}\r\n`, 'utf16le')],
    ['as a pair', `${forReceiving}\n${forChange}`],
    ['as a pair, change first', `${forChange}\n${forReceiving}`],
    ['as the receive descriptor alone', forReceiving],
    [
      "as Sparrow's three descriptors, whose keys change places",
      `# Receive and change descriptor:\n${descriptor}\n\n# Receive descriptor:\n${forReceiving}\n\n# Change descriptor:\n${withSteps('/1/*', `wsh(sortedmulti(2,${C},${A},${B}))`)}`,
    ],
    [
      "as Core's listdescriptors",
      listing(
        { desc: forChange, active: true, internal: true },
        { desc: `wpkh(${A})`, active: false },
        { desc: forReceiving, active: true, internal: false },
      ),
    ],
    ["as the RPC server's reply", `{"result":${listing({ desc: forReceiving }, { desc: forChange })},"error":null}`],
    ["as Specter's JSON", JSON.stringify({ label: 'x', descriptor: forReceiving }).replaceAll('/', '\\/')],
    ["as Sparrow's JSON for Specter, with no steps", JSON.stringify({ descriptor: summed(withSteps('')) })],
    ['as a BSMS template', `BSMS 1.0\n${withSteps('/**')}\n/0/*,/1/*\n${receive[0]}`],
    ["as Nunchuk's BSMS record", `BSMS 1.0\r\n${summed(withSteps('/*'))}\r\nNo path restrictions\r\n${receive[0]}`],
    ["as Keeper's descriptor with its first address", `${withSteps('/**')}\n/0/*,/1/*\n${receive[0]}#`],
    ["as Coldcard's text", coldcard()],
    [
      'with a path before each key',
      coldcard('policy: 2/3\nformat: p2wsh', keyLines(undefined, 'Derivation: m/48h/1h/0h/2h\n')),
    ],
    [
      'with each path in a comment',
      coldcard('Policy: 2 of 3\nFormat: P2WSH', keyLines(undefined, "# derivation: m/48'/1'/0'/2'\n")),
    ],
  ])('%s', (_, text) => {
    expect({ descriptor: rewritten(text), warnings: read(text).warnings }).toEqual({ descriptor, warnings: [] });
  });

  test('with SLIP-132 keys', () => {
    const found = read(coldcard(undefined, keyLines(slip132)));
    expect({ name: found.name, address: walletAddress(found.descriptor, 'regtest') }).toEqual({
      name: 'Family #2',
      address: receive[0],
    });
    expect(writeWalletDescriptor(found.descriptor)).not.toContain('Vpub');
  });

  test.each(['/*', ''])('with "%s" for its steps, and says what was assumed', (steps) => {
    expect({ descriptor: rewritten(withSteps(steps)), warnings: read(withSteps(steps)).warnings }).toEqual({
      descriptor,
      warnings: [expect.stringMatching(/usual/)],
    });
  });
});

test('a name in an unknown code page is left out, with a warning', () => {
  const found = read(Buffer.from(coldcard().replace('Family', 'Café'), 'latin1'));
  expect({ name: found.name, warnings: found.warnings }).toEqual({
    name: undefined,
    warnings: [expect.stringMatching(/UTF-8/)],
  });
});

test("Bitcoin Core's word on branches is taken as it stands", () => {
  expect(rewritten(listing({ desc: withSteps('/*') }))).toBe(summed(withSteps('/*')));
  const swapped = listing({ desc: forReceiving, internal: true }, { desc: forChange, internal: false });
  expect(rewritten(`// Saved by hand\n${swapped}`)).toBe(summed(withSteps('/<1;0>/*')));
});

test.each([
  ['P2SH-P2WSH', 'Format: P2WSH-P2SH', 'p2sh-p2wsh'],
  ['P2SH', '', 'p2sh'],
])("Coldcard's text for %s has that type", (_, line, type) => {
  expect(read(coldcard(`Policy: 2 of 3\nDerivation: m/45'\n${line}`)).descriptor.type).toBe(type);
});

test("Jade's text for keys that keep their order is not sorted", () => {
  const head = "Policy: 2 of 3\nDerivation: m/48'/1'/0'/2'\nFormat: P2WSH\nSorted: ";
  expect(rewritten(coldcard(`${head}False`))).toBe(summed(body.replace('sortedmulti', 'multi')));
  expect(rewritten(coldcard(`${head}True`))).toBe(descriptor);
  expect(() => read(coldcard(`${head}No`))).toThrow(/neither True nor False/);
});

describe('a refusal names its cause', () => {
  const secret = signer('secret').node('m/0h');
  const again = (key, branch) => key.replace('<0;1>', `<${2 * branch};${2 * branch + 1}>`);
  const many = (count) => Array.from({ length: count }, (_, at) => again(A, at));
  const chain = (parts) => parts.reduceRight((rest, part) => `and_v(v:${part},${rest})`);
  test.each([
    [
      'an xprv, even beside a wrong checksum',
      `wsh(multi(1,${A},${secret.privateExtendedKey}/0/*))#aaaaaaaa`,
      'refused',
      /private key/,
    ],
    [
      "seed words in BlueWallet's text",
      `${coldcard('Policy: 2 of 4')}seed: ${'zoo '.repeat(11)}wrong`,
      'refused',
      /private key/,
    ],
    ['a WIF key', `wsh(multi(1,${A},${WIF().encode(secret.privateKey)}))`, 'refused', /private key/],
    [
      'a WIF key as the name',
      JSON.stringify({ label: WIF().encode(secret.privateKey), descriptor: forReceiving }),
      'refused',
      /private key/,
    ],
    ['Taproot', `tr(${A},{pk(${B}),pk(${C})})`, 'refused', /Taproot/],
    ['Taproot in a Coldcard file', coldcard('Policy: 2 of 3\nFormat: P2TR'), 'refused', /Taproot/],
    [
      "a multisig beside Core's own Taproot",
      listing({ desc: forReceiving, active: true }, { desc: `tr(${A})`, active: true }),
      'bad-input',
      /not one wallet's/,
    ],
    ['a key of another network', `wsh(multi(1,${A},${secret.publicExtendedKey}/0/*))`, 'refused', /main network/],
    ['a wrong checksum', descriptor.replace('(2,', '(1,'), 'bad-input', /checksum/],
    ['a checksum that is cut short', descriptor.slice(0, -1), 'bad-input', /checksum/],
    ['a descriptor that is cut short', body.slice(0, -1), 'bad-input', /cut short/],
    ['a bracket too many', `${body})`, 'bad-input', /after the last bracket/],
    ['a mistyped key', body.replace('tpubDEYg', 'tpubDEYh'), 'bad-input', /key 2 .*typing error/],
    ['a hardened step', withSteps('/0h/*'), 'bad-input', /hardened/],
    ['a hardened range', withSteps('/0/*h'), 'bad-input', /hardened/],
    ['three branches', withSteps('/<0;1;2>/*'), 'bad-input', /two branches/],
    ['one address', withSteps('/0/5'), 'bad-input', /one address/],
    ['change alone', forChange, 'bad-input', /only the descriptor for change/],
    ['two wallets', `${descriptor}\n${fromCore.heir.descriptor}`, 'bad-input', /not one wallet's/],
    [
      'a pair with another quorum',
      `${forReceiving}\n${withSteps('/1/*').replace('(2,', '(1,')}`,
      'bad-input',
      /not one wallet's/,
    ],
    [
      'a pair with another cosigner',
      `wsh(multi(1,${withSteps('/0/*', `${A},${B}`)}))\nwsh(multi(1,${withSteps('/1/*', `${A},${C}`)}))`,
      'bad-input',
      /not one wallet's/,
    ],
    ['a quorum above its keys', body.replace('(2,', '(4,'), 'bad-input', /at most all/],
    ['a key twice', `wsh(multi(2,${A},${A},${B}))`, 'bad-input', /twice/],
    ['a wait that is not enforced', `wsh(and_v(v:pk(${A}),older(65536)))`, 'bad-input', /would not enforce/],
    [
      'mixed timelocks',
      `wsh(${chain([`pk(${A})`, 'after(1)', 'after(500000000)'])})`,
      'bad-input',
      /mixes blocks and time/,
    ],
    ['malleable miniscript', `wsh(and_v(v:pk(${A}),or_i(older(1),older(2))))`, 'bad-input', /malleable/],
    ['ill-typed miniscript', `wsh(and_v(pk(${A}),pk(${B})))`, 'bad-input', /do not fit/],
    ['miniscript that is no whole script', `wsh(v:pk(${A}))`, 'bad-input', /do not fit/],
    ['miniscript outside wsh()', `sh(and_v(v:pk(${A}),older(1)))`, 'bad-input', /inside wsh/],
    ['a script that can never be spent', `wsh(and_v(v:pk(${A}),0))`, 'bad-input', /never be spent/],
    [
      'a BSMS record with another address',
      `BSMS 1.0\n${descriptor}\n/0/*,/1/*\n${receive[1]}`,
      'bad-input',
      /first address/,
    ],
    ['a BSMS record with no address', `BSMS 1.0\n${descriptor}\n/0/*,/1/*`, 'bad-input', /cut short/],
    ["a signer's BSMS record", `BSMS 1.0\n00\n${A}\nname\nc2ln`, 'bad-input', /one signer's/],
    ['a Coldcard file that lost a key', coldcard('Policy: 2 of 4'), 'bad-input', /4 keys, but it lists 3/],
    ['segwit keys with no format', coldcard('Policy: 2 of 3', keyLines(slip132)), 'bad-input', /"Format"/],
    ['two policies', coldcard('Policy: 2 of 3\nPolicy: 1 of 3'), 'bad-input', /two different/],
    ['an empty file', ' \n', 'bad-input', /empty/],
    ['other text', 'hello', 'bad-input', /no descriptor/],
    ['a large file', ' '.repeat(256 * 1024 + 1), 'bad-input', /256 KB/],
    ['a long descriptor', `wsh(${'0,'.repeat(17_000)}0)`, 'bad-input', /32,768 characters/],
    ['deep brackets', `wsh(${'or_i(0,'.repeat(4000)}1${')'.repeat(4001)}`, 'bad-input', /64 levels/],
    ['deep wrappers', `wsh(${'n'.repeat(64)}:pk(${A}))`, 'bad-input', /64 levels/],
    ['21 keys in a multisig', `wsh(multi(1,${many(21)}))`, 'bad-input', /more than 20/],
    ['16 keys in P2SH', `sh(multi(1,${many(16)}))`, 'bad-input', /more than 15/],
    ['101 keys', `wsh(${chain(Array(6).fill(`multi(1,${many(17)})`))})`, 'bad-input', /more than 100 keys/],
    ['too many operations', `wsh(${chain(many(51).map((key) => `pkh(${key})`))})`, 'bad-input', /204 operations/],
    ['a branch twice', withSteps('/<0;0>/*'), 'bad-input', /key 1 names the same branch twice/],
    [
      'a master key with a parent',
      body.replace(members[1].xpub, withoutDepth(members[1].xpub)),
      'bad-input',
      /key 2 says both/,
    ],
    ['s: around two stack items', `wsh(and_b(pk(${A}),s:pkh(${B})))`, 'bad-input', /do not fit/],
  ])('%s', (_, text, code, message) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
  });

  describe('for what a spend can cost', () => {
    const stranger = signer('stranger').node('m');
    const keys = Array.from({ length: 90 }, (_, index) => hex(stranger.deriveChild(index).publicKey));
    const multi = (required, from) => `multi(${required},${keys.slice(from, from + 20)})`;
    const hashed = (count) => keys.slice(40, 40 + count).map((key) => `pkh(${key})`);
    const wallet = (...parts) => `wsh(${chain([`pk(${A})`, ...parts])})`;

    // pk() and multi() are one operation each, and pkh() is four.
    test('the keys of every multi() that runs count towards 201 operations', () => {
      const parts = [multi(1, 0), multi(1, 20), ...hashed(39), `pk(${B})`, `pk(${C})`];
      expect(read(wallet(...parts)).descriptor.form).toBe('miniscript');
      expect(() => read(wallet(...parts, `pk(${keys[89]})`))).toThrow('202 operations, and the network allows 201');
    });

    test('of two multi() of which one runs, one counts', () => {
      const either = `or_i(${multi(1, 0)},${multi(1, 20)})`;
      expect(read(wallet(...hashed(43), either)).descriptor.form).toBe('miniscript');
      expect(() => read(wallet(...hashed(44), either))).toThrow('202 operations');
    });

    test('a witness has at most 100 items', () => {
      const parts = [multi(20, 0), multi(20, 20), ...hashed(28), `pk(${B})`];
      expect(read(wallet(...parts)).descriptor.form).toBe('miniscript');
      expect(() => read(wallet(...parts, `pk(${C})`))).toThrow('101 items, and the network allows 100');
    });
  });
});

describe('the policy in words', () => {
  const [A2, B2] = [A, B].map((key) => key.replace('<0;1>', '<2;3>'));
  test.each([
    [`sortedmulti(2,${A},${B},${C})`, '2 of these 3 keys'],
    [`multi(2,${A},${B})`, 'both keys'],
    [`multi(2,${A},${A2},${B})`, '2 of keys A (which counts as 2) and B'],
    [`multi(3,${A},${A2},${B})`, 'keys A and B'],
    [`multi(2,${A},${A2})`, 'key A'],
    [
      `or_d(multi(2,${A},${B},${C}),and_v(v:pkh(${B2}),older(12960)))`,
      '2 of these 3 keys; or, about 90 days after a coin arrives (12,960 blocks), key B alone',
    ],
    [
      `or_i(and_v(v:thresh(1,pkh(${A2}),a:pkh(${B2})),after(1893456000)),and_v(v:pk(${A}),pk(${C})))`,
      'keys A and C; or, after 2030-01-01 00:00:00 UTC, 1 of keys A and B',
    ],
    [
      `thresh(3,pk(${A}),s:pk(${B}),s:pk(${C}),sln:after(900000),sln:after(950000))`,
      'all 3 keys; or, after block 900,000, 2 of these 3 keys; or, after block 950,000, 1 of these 3 keys',
    ],
    [`andor(pk(${A}),older(4194473),pk(${B}))`, 'key B alone; or, about 24 hours after a coin arrives, key A alone'],
    [
      `and_v(v:pk(${A}),or_d(pk(${B}),and_v(v:pk(${C}),sha256(${'ab'.repeat(32)}))))`,
      'key A and (key B or (key C and the secret of the hash abababab…))',
    ],
  ])('%#', (script, words) => {
    const found = read(`wsh(${script})`);
    expect({
      words: describePolicy(found.descriptor),
      needsNoSignature: needsNoSignature(found.descriptor.policy),
    }).toEqual({ words, needsNoSignature: false });
  });

  test.each([
    [
      `or_d(pk(${A}),older(6))`,
      'key A alone; or, about 60 minutes after a coin arrives (6 blocks), anyone, with no signature',
    ],
    [`or_d(pk(${A}),sha256(${'ab'.repeat(32)}))`, 'key A alone; or the secret of the hash abababab…'],
  ])('tells of coins that need no signature (%#)', (script, words) => {
    const found = read(`wsh(${script})`);
    expect({
      words: describePolicy(found.descriptor),
      needsNoSignature: needsNoSignature(found.descriptor.policy),
    }).toEqual({ words, needsNoSignature: true });
  });
});

describe('properties', () => {
  const options = { seed: 380, numRuns: 150 };
  const bare = hex(signer('bare').node('m').publicKey);
  const key = fc.oneof(
    fc.constant(bare),
    fc
      .tuple(fc.constantFrom(A, B, C, members[0].xpub.concat('/<0;1>/*')), fc.nat(50))
      .map(([text, step]) => text.replace('<0;1>', `${step}/<${step};${step + 1}>`)),
  );
  const { script } = fc.letrec((tie) => ({
    script: fc.oneof(
      { maxDepth: 3 },
      key.map((text) => `pk(${text})`),
      fc.integer({ min: 1, max: 65_535 }).map((blocks) => `older(${blocks})`),
      fc.array(key, { minLength: 1, maxLength: 3 }).map((keys) => `multi(1,${keys})`),
      fc
        .tuple(fc.constantFrom('or_d', 'or_i', 'and_b'), tie('script'), tie('script'))
        .map(([name, x, y]) => `${name}(${x},a:${y})`),
    ),
  }));

  test('a descriptor is written back as it was read', () => {
    fc.assert(
      fc.property(script, fc.boolean(), (inner, nested) => {
        const text = summed(nested ? `sh(wsh(${inner}))` : `wsh(${inner})`);
        expect(writeWalletDescriptor(parseWalletDescriptor(text))).toBe(text);
      }),
      options,
    );
  });

  test('a damaged descriptor is refused clearly, or is still the same wallet', () => {
    const texts = Object.values(fromCore).map((wallet) => wallet.descriptor);
    const insert = fc.string({ unit: fc.constantFrom(...'(),/*<;>[]:012hmtv\u001b'), maxLength: 2 });
    fc.assert(
      fc.property(fc.constantFrom(...texts), fc.nat(), fc.nat(2), insert, (text, place, removed, inserted) => {
        const at = place % (text.indexOf('#') - removed);
        let found = text;
        try {
          found = rewritten(text.slice(0, at) + inserted + text.slice(at + removed));
        } catch (error) {
          expect(error).toMatchObject({ code: 'bad-input', message: expect.not.stringMatching(/\p{Cc}|tpub/u) });
        }
        expect(found).toBe(text);
      }),
      { ...options, numRuns: 600 },
    );
  });
});
