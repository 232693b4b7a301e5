import { expect, test } from 'vitest';
import { parseChain } from '../../src/bitcoin/chain.js';
import { parseExportFormat } from '../../src/bitcoin/export-format.js';
import { parseWalletFormat } from '../../src/bitcoin/wallet-format.js';

test.each([
  { kind: 'chain', parse: parseChain, name: 'main', alias: 'Mainnet' },
  { kind: 'export format', parse: parseExportFormat, name: 'coldcard', alias: 'Sparrow' },
  { kind: 'wallet format', parse: parseWalletFormat, name: 'bsms', alias: 'Nunchuk' },
])('each $kind is read by its name or an alias, and other text is refused', ({ kind, parse, name, alias }) => {
  expect({ byName: parse(` ${name.toUpperCase()} `), byAlias: parse(alias) }).toEqual({ byName: name, byAlias: name });
  expect(() => parse('Other')).toThrow(
    expect.objectContaining({
      code: 'usage',
      message: `There is no ${kind} named "Other".`,
      fix: expect.stringContaining(name),
    }),
  );
});
