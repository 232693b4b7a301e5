import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plainName, plainText, sameName } from '../../src/base/plain-text.js';
import { quoted } from '../../src/bitcoin/proofs/wording.js';
import { addWallet, getWallet, inspectPsbt, labelCard, listWallets, removeWallet } from '../../src/operations/index.js';
import { filesOf } from '../../src/operations/state/files.js';
import { demoWithMultisig } from '../support/field-wallets.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/text/${name}`, import.meta.url));

const invisible = {
  'a zero-width space': '\u200b',
  'a joiner between Latin letters': '\u200d',
  'a non-joiner between Latin letters': '\u200c',
  'a selector after a letter': '\ufe0f',
  'a soft hyphen': '\u00ad',
  'a grapheme joiner': '\u034f',
  'a blank Braille cell': '\u2800',
  'a Hangul filler': '\u3164',
  'a tag': '\u{e0068}',
  'a private-use character': '\ue000',
  'a null notehead': '\u{1d159}',
};

describe('outside text', () => {
  test.each(Object.entries(invisible))('%s is marked, and is dropped from a name', (_, character) => {
    const text = `fam${character}ily`;
    expect({ shown: plainText(text), quoted: quoted(text), kept: plainName(text) }).toEqual({
      shown: 'fam�ily',
      quoted: ['> fam�ily'],
      kept: 'family',
    });
  });

  test.each(['\u00a0', '\u2009', '\u3000'])('the unusual space %j is shown as one', (space) => {
    expect({ shown: plainText(`a${space}b`), kept: plainName(`a${space} b`) }).toEqual({ shown: 'a␣b', kept: 'a b' });
  });

  test.each(['Café', '家族', '❤️', '👩🏽‍💻', '🏳️‍🌈', '1️⃣', 'می\u200cخواهم', 'क्\u200dष'])('%s is left as it is', (text) => {
    expect({ shown: plainText(text), kept: plainName(text) }).toEqual({ shown: text, kept: text.normalize() });
  });

  test('a row of selectors or joiners hides nothing, and one alone makes no new name', () => {
    expect(plainText('❤\ufe0f\ufe0e\ufe0f')).toBe('❤\ufe0f��');
    expect(plainText('क्\u200c\u200d\u200c')).toBe('क्\u200c��');
    expect(sameName('❤\ufe0f', '❤')).toBe(true);
  });
});

describe('where it is shown', () => {
  test('a memo hides nothing', async () => {
    const { context } = await demoWithMultisig();
    const memos = (name) => inspectPsbt(context, fixture(name)).outputs.flatMap(({ data }) => data?.text ?? []);
    expect(memos('memo-invisible.psbt')).toEqual(['invoice 42', 'invoice� 42������', 'invoice 42�']);
    expect(memos('memo-fake-line.psbt')[0]).toMatch(/^memo�{60,}0\.49/);
  });

  test('two wallets cannot differ by an invisible character, and a label holds none', async () => {
    const { context } = await demoWithMultisig();
    await addWallet(context, { source: fixture('family.json') });
    const twin = { source: fixture('family-twin.json') };
    await expect(addWallet(context, { ...twin, name: 'Family\u2800' })).rejects.toThrow('Another wallet is named');
    expect((await addWallet(context, twin)).name).toBe('family 2');
    expect(labelCard(context, { label: 'Sav\u200bings\u3164' }).label).toBe('Savings');
  });

  test('twins that are stored already both open, can be told apart, and are removed one at a time', async () => {
    const { context } = await demoWithMultisig();
    const twin = await addWallet(context, { source: fixture('family-twin.json') });
    filesOf(context).wallets.update((stored) => stored.map((wallet) => ({ ...wallet, name: 'family\u200b' })));
    const plain = await addWallet(context, { source: fixture('family.json'), name: 'other' });
    filesOf(context).wallets.update(([first, second]) => [first, { ...second, name: 'family' }]);

    expect(listWallets(context).map(({ name }) => name)).toEqual(['family�', 'family']);
    const addressOf = (name) => getWallet(context, name).address;
    expect({ plain: addressOf('family'), stored: addressOf('family\u200b'), shown: addressOf('family�') }).toEqual({
      plain: plain.address,
      stored: twin.address,
      shown: twin.address,
    });
    removeWallet(context, 'family');
    expect(listWallets(context).map(({ address }) => address)).toEqual([twin.address]);
  });
});
